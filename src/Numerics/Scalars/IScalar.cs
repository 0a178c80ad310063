namespace Rootsmith.Scalars;

/// <summary>
/// A real number in one of the working arithmetics, so that each algorithm is written once for all of them. The default value is
/// exactly zero, and a product with an exact zero is exactly zero.
/// </summary>
internal interface IScalar<T>
    where T : struct, IScalar<T>
{
    /// <summary>For an enclosure, whether every number in it is positive.</summary>
    bool IsPositive { get; }

    static abstract T From(double value);

    /// <summary>a b + c.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    static abstract T operator -(T value);

    /// <summary>Σ x[i] y[i], over the length of x.</summary>
    static virtual T Dot(ReadOnlySpan<T> x, ReadOnlySpan<T> y)
    {
        T sum = default;
        for (int i = 0; i < x.Length; i++)
            sum = T.MultiplyAdd(x[i], y[i], sum);
        return sum;
    }

    T Reciprocal();
}

/// <summary>A number with no error bound, in which to iterate.</summary>
internal interface IApproximation<T> : IScalar<T>
    where T : struct, IApproximation<T>
{
    /// <summary>The binary logarithm of the absolute value, to about 0.1; far below that of any other number for zero.</summary>
    double Log2 { get; }

    /// <summary>The inverse of <see cref="Log2"/>, in the precision of this number.</summary>
    T Exp2(double exponent);
}

/// <summary>A set that is proved to hold the exact number.</summary>
internal interface IEnclosure<T> : IScalar<T>
    where T : struct, IEnclosure<T>
{
    /// <summary>Whether <see cref="ToDouble"/> is within one ulp of every number in the set.</summary>
    bool IsTight { get; }

    double ToDouble();
}
