namespace Rootsmith.Scalars;

/// <summary>
/// One number in each lane of a <see cref="Vector{T}"/>, in an arithmetic that can sum products. The lanes hold different solutions of
/// one system. These types carry no radius, unlike the balls: their error is bounded once for a whole formula, with a
/// <see cref="Majorant"/>, which takes a fraction of the operations.
/// </summary>
internal interface ISimdSum<T>
    where T : unmanaged, ISimdSum<T>
{
    /// <summary>The same number in every lane.</summary>
    static abstract T Constant(double value);

    /// <summary>The same integer in every lane, as exactly as this arithmetic can hold it.</summary>
    static virtual T FromInteger(BigInteger value)
    {
        // Three doubles are the most that any arithmetic has. Each conversion cuts off, so it is within two roundings of what is left.
        T sum = default;
        for (int part = 0; part < 3; part++)
        {
            double leading = (double)value;
            sum = T.AddProduct(sum, T.Constant(leading), T.Constant(1));
            value = double.IsFinite(leading) ? value - (BigInteger)leading : 0;
        }

        return T.Complete(sum);
    }

    /// <summary>Starts a sum.</summary>
    static abstract T Product(T a, T b);

    static abstract T AddProduct(T sum, T a, T b);

    /// <summary>Ends a sum. Only then may it be a factor.</summary>
    static abstract T Complete(T sum);
}

/// <summary>
/// An arithmetic for matrices whose rows lie in the lanes, and whose entries are also read one at a time. A number takes one double
/// in each of <see cref="Length"/> arrays, which lie a fixed distance apart in memory.
/// </summary>
internal interface ISimdEntry<T> : ISimdSum<T>
    where T : unmanaged, ISimdEntry<T>
{
    static abstract int Length { get; }

    /// <summary>The nearest doubles, once the sum is complete.</summary>
    Vector<double> Leading { get; }

    /// <summary>The value in the lanes of the mask, and zero in the others.</summary>
    static abstract T Keep(T value, Vector<long> mask);

    /// <summary>-1 / x, for the same x in every lane.</summary>
    static abstract T NegatedInverse(T value);

    /// <summary>Consecutive entries.</summary>
    static abstract T Load(ref double first, nint distance);

    /// <summary>One entry in every lane.</summary>
    static abstract T Broadcast(ref double entry, nint distance);

    static abstract void Store(T value, ref double first, nint distance);

    /// <summary>Stores the first lane alone.</summary>
    static abstract void StoreOne(T value, ref double entry, nint distance);
}

/// <summary>Such an arithmetic with one double to a number, in which the lanes may also hold unrelated instances.</summary>
internal interface ISimdSingle<T> : ISimdEntry<T>
    where T : unmanaged, ISimdSingle<T>
{
    /// <summary>As <see cref="ISimdSum{T}.Constant"/>, for a different value in each lane.</summary>
    static abstract T FromDoubles(Vector<double> values);

    /// <summary>-1 / x, for a different x in each lane.</summary>
    static abstract T NegatedInverses(T values);
}

/// <summary>Such an arithmetic on real numbers.</summary>
internal interface ISimdReal<T> : ISimdEntry<T>
    where T : unmanaged, ISimdReal<T>
{
    static abstract T FromReal(Vector<double> value);
}

/// <summary>Real or complex numbers in doubles, in which linear systems are solved.</summary>
internal interface ISimdField<T> : ISimdSum<T>
    where T : unmanaged, ISimdField<T>
{
    /// <summary>At least the absolute value, but for a rounding, and never below <see cref="Majorant.Floor"/>.</summary>
    Vector<double> Magnitude { get; }

    /// <summary>As <see cref="Magnitude"/>, which may be a tenth too large, but slower and to the last bits.</summary>
    Vector<double> Modulus { get; }

    /// <summary>c - a b.</summary>
    static abstract T SubtractProduct(T c, T a, T b);

    static abstract T Reciprocal(T value);

    static abstract void Set(ref T target, int lane, Complex value);
}

/// <summary>Complex numbers, with what the formulas for linear and quadratic equations need.</summary>
internal interface ISimdComplex<T> : ISimdSum<T>
    where T : unmanaged, ISimdComplex<T>
{
    SimdComplex Rounded { get; }

    /// <summary>About the absolute value, and never 0.</summary>
    Vector<double> Magnitude { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator *(T a, Vector<double> b);

    static abstract T Reciprocal(T value);

    /// <summary>One of the two roots.</summary>
    static abstract T SquareRoot(T value);
}

/// <summary>Numbers in which a point and its residual are held, with at least the precision of <typeparamref name="TField"/>.</summary>
internal interface ISimdPoint<T, TField> : ISimdSum<T>
    where T : unmanaged, ISimdPoint<T, TField>
    where TField : unmanaged, ISimdField<TField>
{
    /// <summary>The doubles that each real number is the sum of.</summary>
    static abstract int Length { get; }

    TField Rounded { get; }

    static abstract T From(TField value);

    static abstract T Subtract(T point, TField step);

    /// <summary>A disc that holds all numbers within this radius of one lane's.</summary>
    static abstract Disc Around(in T value, int lane, double radius);
}

/// <summary>Numbers that can be the centres of discs in all lanes at once.</summary>
internal interface ISimdCentre<T>
{
    /// <summary>Discs that hold all numbers within these radii of the lanes' numbers.</summary>
    static abstract SimdDisc Around(in T value, Vector<double> radius);
}
