using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Control.Systems;

/// <summary>C (sI - A)⁻¹ B + D exactly, as integer polynomials over a multiple of det(sI - A). Nothing is cancelled.</summary>
internal sealed class TransferMatrix
{
    private readonly Loop?[,] _entries;
    private readonly double? _sampleTime;

    public TransferMatrix(Realization<Fraction> system, double? sampleTime, CancellationToken cancellation)
    {
        int n = system.Order, m = system.Inputs, p = system.Outputs;
        var ((a, ofA), (b, ofB), (c, ofC), (d, ofD)) = (Scaled(system.A), Scaled(system.B.Transposed), Scaled(system.C), Scaled(system.D));

        // With integer matrices, and t = s times the denominator of A, the resolvent is that denominator times adj(tI - a) / χ(t).
        BigFloat[] chi = n == 0 ? [BigFloat.From(1)] : Monic(PencilDeterminant.Characteristic(a, n, cancellation));
        BigFloat[] all = new BigFloat[(m * p + 1) * (n + 1)], adjugate = new BigFloat[n * n];
        for (int j = 0; j < m; j++)
        {
            if (n > 0)
                Resolvent.Numerators<BigFloat>(a, b.AsSpan(j * n, n), chi, adjugate);
            for (int i = 0; i < p; i++)
            {
                Span<BigFloat> numerator = all.AsSpan((i * m + j) * (n + 1), n + 1);
                Matrix.AddProduct(adjugate, c.AsSpan(i * n, n), numerator, n, cancellation);
                Matrix.Scale(numerator, ofA * ofD);
                Matrix.AddMultiple(d[i * m + j] * ofB * ofC, chi, numerator);
            }
        }

        Matrix.AddMultiple(ofB * ofC * ofD, chi, all.AsSpan(^(n + 1)));
        BigFloat power = BigFloat.From(1);
        for (int k = 0; k <= n; k++, power *= ofA)
        {
            for (int at = k; at < all.Length; at += n + 1)
                all[at] *= power;
        }

        BigInteger[][] polynomials = [.. new IntegerPolynomial(BigFloat.ToIntegers(all)).PrimitivePart(cancellation).Chunk(n + 1)];
        (Denominator, Numerators, _entries, _sampleTime) = (polynomials[^1], new IntegerPolynomial[p, m], new Loop?[p, m], sampleTime);
        for (int at = 0; at < m * p; at++)
            Numerators[at / m, at % m] = polynomials[at];

        (BigFloat[], BigFloat) Scaled(Block<Fraction> block)
        {
            var (integers, denominator) = Fraction.Scaled(block.Entries, cancellation);
            return (integers, Fraction.Integer(denominator));
        }
    }

    /// <summary>Its degree is the number of states.</summary>
    public IntegerPolynomial Denominator { get; }

    public IntegerPolynomial[,] Numerators { get; }

    /// <summary>One entry in lowest terms.</summary>
    public Loop Entry(int output, int input, CancellationToken cancellation) =>
        _entries[output, input] ??= new(Numerators[output, input], Denominator, _sampleTime, cancellation);

    // The leading coefficient is a power of two, or its negative.
    private static BigFloat[] Monic(IntegerPolynomial f) =>
        [.. f.Select(c => new BigFloat(Fraction.Integer(c * f.Leading.Sign).Value.Scale(1 - BigInteger.Abs(f.Leading).GetBitLength())))];
}
