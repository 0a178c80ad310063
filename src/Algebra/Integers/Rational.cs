using Rootsmith.Integers;
using static Rootsmith.Integers.LongArithmetic;

namespace Rootsmith;

/// <summary>An exact fraction in lowest terms. The default value is 0.</summary>
public readonly partial struct Rational : IEquatable<Rational>, IComparable<Rational>, IComparable
{
    // Zero for an integer, which makes default(Rational) valid and the test for integers cheap.
    private readonly BigInteger _denominator;

    /// <summary>Creates <paramref name="numerator"/> / <paramref name="denominator"/>, reduced.</summary>
    /// <exception cref="DivideByZeroException">The denominator is 0.</exception>
    public Rational(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
            throw new DivideByZeroException("The denominator of a rational number cannot be 0.");
        var common = denominator.IsOne ? denominator : Gcd(numerator, denominator);
        if (denominator.Sign < 0)
            common = -common;
        this = common.IsOne ? Coprime(numerator, denominator) : Coprime(Divide(numerator, common), Divide(denominator, common));
    }

    private Rational(BigInteger numerator, BigInteger denominator, bool isInteger)
    {
        Numerator = numerator;
        _denominator = isInteger ? default : denominator;
    }

    /// <summary>The number 0.</summary>
    public static Rational Zero => default;

    /// <summary>The number 1.</summary>
    public static Rational One => BigInteger.One;

    /// <summary>The numerator, which carries the sign.</summary>
    public BigInteger Numerator { get; }

    /// <summary>The denominator, which is positive.</summary>
    public BigInteger Denominator => IsInteger ? BigInteger.One : _denominator;

    /// <summary>-1, 0 or 1.</summary>
    public int Sign => Numerator.Sign;

    /// <summary>Whether this is 0.</summary>
    public bool IsZero => Numerator.IsZero;

    /// <summary>Whether the denominator is 1.</summary>
    public bool IsInteger => _denominator.IsZero;

    /// <summary>The bits of the longer of numerator and denominator.</summary>
    internal long BitLength => Math.Max(BigInteger.Abs(Numerator).GetBitLength(), IsInteger ? 0 : _denominator.GetBitLength());

    /// <summary>The absolute value.</summary>
    public static Rational Abs(Rational value) => value.Sign < 0 ? -value : value;

    /// <summary>Raises to an integer power; any value to the power 0 is 1.</summary>
    /// <exception cref="DivideByZeroException">The value is 0 and the exponent is negative.</exception>
    public static Rational Pow(Rational value, int exponent) => exponent switch
    {
        int.MinValue => Pow(value * value, exponent / 2),
        < 0 => Pow(value.Reciprocal(), -exponent),
        _ => Coprime(LongArithmetic.Pow(value.Numerator, exponent), LongArithmetic.Pow(value.Denominator, exponent)),
    };

    /// <summary>The opposite.</summary>
    public static Rational operator -(Rational value) => new(-value.Numerator, value._denominator, value.IsInteger);

    /// <summary>The value itself.</summary>
    public static Rational operator +(Rational value) => value;

    /// <summary>The sum.</summary>
    public static Rational operator +(Rational left, Rational right)
    {
        if (left.IsInteger && right.IsInteger)
            return left.Numerator + right.Numerator;
        BigInteger b = left.Denominator, d = right.Denominator;
        var common = Gcd(b, d);
        if (common.IsOne)
            return Coprime(Multiply(left.Numerator, d) + Multiply(right.Numerator, b), Multiply(b, d));

        // Only a factor that the denominators share can cancel.
        b = Divide(b, common);
        var sum = Multiply(left.Numerator, Divide(d, common)) + Multiply(right.Numerator, b);
        var cancelled = Gcd(sum, common);
        return Coprime(Divide(sum, cancelled), Multiply(b, Divide(d, cancelled)));
    }

    /// <summary>The difference.</summary>
    public static Rational operator -(Rational left, Rational right) => left + -right;

    /// <summary>The product.</summary>
    public static Rational operator *(Rational left, Rational right)
    {
        if (left.IsInteger && right.IsInteger)
            return Multiply(left.Numerator, right.Numerator);
        var first = Gcd(left.Numerator, right.Denominator);
        var second = Gcd(right.Numerator, left.Denominator);
        return Coprime(
            Multiply(Divide(left.Numerator, first), Divide(right.Numerator, second)),
            Multiply(Divide(left.Denominator, second), Divide(right.Denominator, first)));
    }

    /// <summary>The quotient.</summary>
    /// <exception cref="DivideByZeroException">The divisor is 0.</exception>
    public static Rational operator /(Rational left, Rational right) => left * right.Reciprocal();

    /// <summary>Whether the two are equal.</summary>
    public static bool operator ==(Rational left, Rational right) => left.Equals(right);

    /// <summary>Whether the two differ.</summary>
    public static bool operator !=(Rational left, Rational right) => !left.Equals(right);

    /// <summary>Whether the left is smaller.</summary>
    public static bool operator <(Rational left, Rational right) => left.CompareTo(right) < 0;

    /// <summary>Whether the left is smaller or equal.</summary>
    public static bool operator <=(Rational left, Rational right) => left.CompareTo(right) <= 0;

    /// <summary>Whether the left is greater.</summary>
    public static bool operator >(Rational left, Rational right) => left.CompareTo(right) > 0;

    /// <summary>Whether the left is greater or equal.</summary>
    public static bool operator >=(Rational left, Rational right) => left.CompareTo(right) >= 0;

    /// <inheritdoc/>
    public int CompareTo(Rational other)
    {
        if (Sign != other.Sign)
            return Sign.CompareTo(other.Sign);
        return _denominator == other._denominator
            ? Numerator.CompareTo(other.Numerator)
            : Multiply(Numerator, other.Denominator).CompareTo(Multiply(other.Numerator, Denominator));
    }

    int IComparable.CompareTo(object? obj) => obj switch
    {
        null => 1,
        Rational other => CompareTo(other),
        _ => throw new ArgumentException("The object is not a Rational.", nameof(obj)),
    };

    /// <inheritdoc/>
    public bool Equals(Rational other) => Numerator == other.Numerator && _denominator == other._denominator;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => unchecked(Numerator.GetHashCode() * 31 + _denominator.GetHashCode());

    /// <summary>Skips the reduction: the caller knows that the two are coprime and that the denominator is positive.</summary>
    internal static Rational Coprime(BigInteger numerator, BigInteger denominator) => new(numerator, denominator, denominator.IsOne);

    /// <summary>The least positive integer whose product with each of the values is an integer.</summary>
    internal static BigInteger CommonDenominator(IEnumerable<Rational> values)
    {
        var common = BigInteger.One;
        foreach (var value in values)
        {
            if (!value.IsInteger)
                common = Multiply(common, Divide(value._denominator, Gcd(common, value._denominator)));
        }

        return common;
    }

    private Rational Reciprocal() =>
        IsZero ? throw new DivideByZeroException("Division by the rational number 0.") : Coprime(Sign * Denominator, Sign * Numerator);
}
