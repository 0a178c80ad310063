using System.Collections;
using System.Runtime.CompilerServices;
using Rootsmith.Integers;
using Rootsmith.Modular;

namespace Rootsmith.Univariate;

/// <summary>
/// A polynomial in one variable over the integers. Its coefficients ascend, and the last one is not zero: [-2, 0, 1] is x² - 2, and
/// the default value is the zero polynomial. It shares the array that it is converted from or to, so nobody may change that array.
/// </summary>
[CollectionBuilder(typeof(IntegerPolynomial), nameof(Create))]
internal readonly partial struct IntegerPolynomial : IReadOnlyList<BigInteger>
{
    private readonly BigInteger[]? _coefficients;

    public IntegerPolynomial(BigInteger[] coefficients)
    {
        int length = coefficients.Length;
        while (length > 0 && coefficients[length - 1].IsZero)
            length--;
        _coefficients = length == coefficients.Length ? coefficients : coefficients.AsSpan(0, length).ToArray();
    }

    public BigInteger[] Coefficients => _coefficients ?? [];

    /// <summary>The number of coefficients, which is the degree plus one.</summary>
    public int Length => _coefficients?.Length ?? 0;

    /// <summary>-1 for the zero polynomial.</summary>
    public int Degree => Length - 1;

    public bool IsZero => Length == 0;

    /// <summary>The coefficient of the highest power; 0 for the zero polynomial.</summary>
    public BigInteger Leading => IsZero ? BigInteger.Zero : this[Degree];

    int IReadOnlyCollection<BigInteger>.Count => Length;

    /// <summary>The coefficient of a power, which may be above the degree.</summary>
    public BigInteger this[int power] => power < Length ? _coefficients![power] : BigInteger.Zero;

    public static implicit operator IntegerPolynomial(BigInteger[] coefficients) => new(coefficients);

    public static implicit operator BigInteger[](IntegerPolynomial f) => f.Coefficients;

    public static IntegerPolynomial operator +(IntegerPolynomial f, IntegerPolynomial g)
    {
        var sum = new BigInteger[Math.Max(f.Length, g.Length)];
        for (int i = 0; i < sum.Length; i++)
            sum[i] = f[i] + g[i];
        return sum;
    }

    public static IntegerPolynomial operator -(IntegerPolynomial f) => Array.ConvertAll(f.Coefficients, BigInteger.Negate);

    public static IntegerPolynomial operator -(IntegerPolynomial f, IntegerPolynomial g) => f + -g;

    public static IntegerPolynomial Create(ReadOnlySpan<BigInteger> coefficients) => new(coefficients.ToArray());

    // Every first solve comes here. LINQ over BigInteger would cost it thirty more methods to compile.
    public IntegerPolynomial Derivative()
    {
        var derivative = new BigInteger[Math.Max(Degree, 0)];
        for (int i = 1; i < Length; i++)
            derivative[i - 1] = this[i] * i;
        return derivative;
    }

    public BigInteger At(long point, CancellationToken cancellation = default)
    {
        BigInteger sum = 0;
        for (int i = Degree; i >= 0; i--)
        {
            cancellation.ThrowIfCancellationRequested();
            sum = (sum * point) + this[i];
        }

        return sum;
    }

    /// <summary>f(-x).</summary>
    public IntegerPolynomial Reflect() => [.. Coefficients.Select((c, i) => i % 2 == 0 ? c : -c)];

    /// <summary>The polynomial times x^power.</summary>
    public IntegerPolynomial TimesPower(int power) => [.. new BigInteger[power], .. Coefficients];

    /// <summary>The polynomial divided by the GCD of its coefficients, with the sign that makes the leading one positive.</summary>
    public IntegerPolynomial PrimitivePart(CancellationToken cancellation = default)
    {
        BigInteger content = 0;
        for (int i = Degree; i >= 0 && !content.IsOne; i--)
        {
            cancellation.ThrowIfCancellationRequested();
            content = LongArithmetic.Gcd(content, this[i], cancellation);
        }

        if (Leading.Sign < 0)
            content = -content;
        return content.IsOne ? this : new(Array.ConvertAll(Coefficients, c => LongArithmetic.Divide(c, content)));
    }

    /// <summary>The image modulo a prime. Its degree is lower if the prime divides the leading coefficient.</summary>
    public ResiduePolynomial Modulo(PrimeField field) => ResiduePolynomial.Of(field, Coefficients);

    public IEnumerator<BigInteger> GetEnumerator() => ((IEnumerable<BigInteger>)Coefficients).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
