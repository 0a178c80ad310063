using Rootsmith.Matrices;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Control.Riccati;

/// <summary>(sI - A)⁻¹ b in lowest terms, exactly. What cancels is the polynomial of the modes that the input cannot move.</summary>
/// <param name="Denominator">The monic polynomial of the controllable modes.</param>
/// <param name="Numerators">Row j multiplies s^j. The rows are a basis of the controllable states.</param>
/// <param name="FixedModes">The monic polynomial of the other modes.</param>
internal sealed record ControllablePart(BigFloat[] Denominator, BigFloat[] Numerators, BigFloat[] FixedModes)
{
    public int Order => Denominator.Length - 1;

    public static ControllablePart Of(BigFloat[] a, BigFloat[] b)
    {
        int n = b.Length;
        BigFloat[] d = new BigFloat[n + 1], rows = new BigFloat[n * n];
        Resolvent.Denominator<BigFloat>(a, d, new BigFloat[3 * n + 1]);
        Resolvent.Numerators<BigFloat>(a, b, d, rows);

        BigFloat[][] entries = [.. Matrix.Transposed(rows, n).Chunk(n)];
        BigInteger[] gcd = entries.Aggregate(BigFloat.ToIntegers(d), (sofar, entry) => IntegerGcd.Of(sofar, BigFloat.ToIntegers(entry)));

        // By Gauss's lemma the leading coefficient divides that of d, a power of two.
        int shift = (int)BigInteger.Log2(gcd[^1]);
        BigFloat[] common = [.. gcd.Select(c => new BigFloat(Ball.Exact(c, -shift)))];
        BigFloat[] reduced = [.. entries.SelectMany(entry => Coefficients.Divide(entry, common))];
        return new(Coefficients.Divide(d, common), reduced.Length == 0 ? [] : Matrix.Transposed(reduced, reduced.Length / n), common);
    }

    /// <summary>The cost as the form Φ(s, t) = N(s)ᵀ Q N(t) + r d(s) d(t).</summary>
    public BigFloat[] Weigh(BigFloat[] q, BigFloat r)
    {
        int n = Order + FixedModes.Length - 1;
        BigFloat[] rows = [.. Numerators, .. new BigFloat[n]];
        BigFloat[] form = Matrix.Product(Matrix.Product(rows, q, n), Matrix.Transposed(rows, n), n);
        ReturnDifference.AddSquare<BigFloat>(r, Denominator, form);
        return form;
    }
}
