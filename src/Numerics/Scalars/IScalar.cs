namespace Rootsmith.Scalars;

/// <summary>
/// A real number in one of the working arithmetics, so that each algorithm is written once for all of them. The default value is
/// exactly zero, and a product with an exact zero is exactly zero.
/// </summary>
/// <remarks>
/// The family has three lengths. A point is for iterating, and a ball, which is a point with a radius, is for proving.
/// <code>
///          one double    two doubles     any length
/// point    Plain         DoubleDouble    BigFloat
/// ball     DoubleBall    WideBall        BigBall
/// </code>
/// Both long types are a <see cref="Ball"/> together with a working precision. They stay apart because a point has no radius to
/// update, and because in an iteration that corrects its own errors a radius would grow until it swallowed the digits.
/// </remarks>
internal interface IScalar<T>
    where T : struct, IScalar<T>
{
    /// <summary>For a ball, whether every number in it is positive.</summary>
    bool IsPositive { get; }

    /// <summary>For a ball, whether zero is the only number in it.</summary>
    bool IsZero { get; }

    /// <summary>
    /// The binary logarithm of the absolute value, or for a ball of the largest one, to within <see cref="Scalar.Log2Error"/>.
    /// For zero it is below that of every other number.
    /// </summary>
    double Log2 { get; }

    static abstract T From(double value);

    /// <summary>The same with a working precision, in bits, which matters only to a type of any length.</summary>
    static virtual T From(double value, int precision) => T.From(value);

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

    /// <summary>Only for a number that <see cref="Scalar.IsNonzero"/> accepts.</summary>
    T Reciprocal();
}

/// <summary>A number with no error bound, in which to iterate.</summary>
internal interface IApproximation<T> : IScalar<T>
    where T : struct, IApproximation<T>
{
    /// <summary>Sizes between 2^-Range and 2^Range can be multiplied in pairs with no overflow or underflow.</summary>
    static abstract int Range { get; }

    /// <summary>The centre of a ball, rounded.</summary>
    static abstract T From(Ball value, int precision);

    /// <summary>At this precision, a b + c errs by at most 2^-Bits (|a b| + |c|), and a reciprocal by 2^-Bits of itself.</summary>
    static abstract int Bits(int precision);

    /// <summary>The inverse of <see cref="IScalar{T}.Log2"/>, in the precision of this number.</summary>
    T Exp2(double exponent);

    /// <summary>The same number, exactly. It must be finite.</summary>
    Ball ToBall();

    /// <summary>A double near this number.</summary>
    double ToDouble();
}

/// <summary>A set that is proved to hold the exact number.</summary>
internal interface IEnclosure<T> : IScalar<T>
    where T : struct, IEnclosure<T>
{
    /// <summary>Whether <see cref="ToDouble"/> is within one ulp of every number in the set.</summary>
    bool IsTight { get; }

    /// <summary>The binary logarithm of the radius, as accurate as <see cref="IScalar{T}.Log2"/>.</summary>
    double Log2Radius { get; }

    /// <summary>A set that holds a long ball.</summary>
    static abstract T From(Ball value, int precision);

    /// <summary>An exact number near a point. For a point that is not finite, it is zero or not finite either.</summary>
    static abstract T Near<TPoint>(TPoint value, int precision)
        where TPoint : struct, IApproximation<TPoint>;

    /// <summary>The centre, rounded to a point of this precision.</summary>
    TPoint ToPoint<TPoint>(int precision)
        where TPoint : struct, IApproximation<TPoint>;

    /// <summary>The centre as an exact number.</summary>
    T Centre();

    /// <summary>A ball in hardware arithmetic that holds this one.</summary>
    WideBall ToWide();

    /// <summary>A long ball that holds this one, which must be finite.</summary>
    Ball ToLong();

    /// <summary>Adds at least 2^exponent to the radius.</summary>
    T WidenByPower(double exponent);

    /// <summary>The product with 2^exponent.</summary>
    T ScaleB(long exponent);

    /// <summary>The double nearest to the centre, which is infinite past the range of doubles.</summary>
    double ToDouble();
}
