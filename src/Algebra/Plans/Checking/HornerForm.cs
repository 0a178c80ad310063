using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>
/// Several polynomials, arranged so that a weighted sum of them takes few products at a <see cref="QuotientPoint"/>. They are made
/// homogeneous with the point's denominator w, and common factors are taken out: x^2 + 3 x y - 5 becomes x (x + 3 y) + w (-5 w).
/// </summary>
internal sealed partial class HornerForm
{
    // In lexicographic order of their factors, so that those which start alike are neighbours.
    private readonly Monomial[] _monomials;

    private HornerForm(Monomial[] monomials, int count) => (_monomials, Count) = (monomials, count);

    /// <summary>The number of polynomials.</summary>
    public int Count { get; }

    public static HornerForm Read(PlanReader reader)
    {
        var monomials = new Monomial[reader.Int()];
        for (int i = 0; i < monomials.Length; i++)
        {
            monomials[i] = new Monomial(reader.Ints(), reader.Int(), new Summand[reader.Int()]);
            for (int j = 0; j < monomials[i].Coefficient.Length; j++)
                monomials[i].Coefficient[j] = new Summand(reader.Int(), new BigInteger(reader.Bytes()), reader.Ints());
        }

        return new HornerForm(monomials, reader.Int());
    }

    public void Write(PlanWriter writer)
    {
        writer.Array(_monomials, monomial =>
        {
            writer.Ints(monomial.Factors);
            writer.Int(monomial.Shift);
            writer.Array(monomial.Coefficient, summand =>
            {
                writer.Int(summand.Polynomial);
                writer.Bytes(summand.Number.ToByteArray());
                writer.Ints(summand.Powers);
            });
        });
        writer.Int(Count);
    }

    /// <summary>The sum of weights[i] times polynomial i at the point, times a power of its denominator.</summary>
    public ResiduePolynomial Evaluate(QuotientPoint point, uint[] weights) => Sum(point, weights, 0, _monomials.Length, depth: 0);

    private static uint Evaluate(Summand[] coefficient, QuotientPoint point, uint[] weights)
    {
        PrimeField field = point.Field;
        uint sum = 0;
        foreach (Summand summand in coefficient)
        {
            uint product = field.Residue(summand.Number);
            for (int i = 0; i < summand.Powers.Length; i += 2)
            {
                uint value = point.Parameters[summand.Powers[i]], exponent = (uint)summand.Powers[i + 1];
                product = field.Multiply(product, exponent == 1 ? value : field.Power(value, exponent));
            }

            sum = field.MultiplyAdd(product, weights[summand.Polynomial], sum);
        }

        return sum;
    }

    /// <summary>The sum of a range of monomials, without the first <paramref name="depth"/> factors, which they share.</summary>
    private ResiduePolynomial Sum(QuotientPoint point, uint[] weights, int start, int end, int depth)
    {
        PrimeField field = point.Field;
        uint[] sum = [];
        for (int next; start < end; start = next)
        {
            point.Cancellation.ThrowIfCancellationRequested();
            Monomial first = _monomials[start];
            ResiduePolynomial factor = depth < first.Factors.Length ? point.ValueOf(first.Factors[depth]) : new(field, [1]);
            next = start + 1;
            if (first.Factors.Length <= depth + 1)
            {
                Add(factor.Coefficients, Evaluate(first.Coefficient, point, weights), first.Shift);
                continue;
            }

            while (next < end && _monomials[next].Factors[depth] == first.Factors[depth])
                next++;
            Add((Sum(point, weights, start, next, depth + 1) * factor).Coefficients, 1, 0);
        }

        return new ResiduePolynomial(field, sum) % point.Minimal;

        void Add(uint[] polynomial, uint multiple, int shift)
        {
            if (sum.Length < shift + polynomial.Length)
                Array.Resize(ref sum, shift + polynomial.Length);
            ResidueVectors.AddMultiple(field, sum.AsSpan(shift), polynomial, multiple);
        }
    }

    /// <param name="Factors">As <see cref="QuotientPoint.Factor"/> numbers them, ascending.</param>
    /// <param name="Shift">The exponent of t. Multiplying by t only moves coefficients, so it is no factor.</param>
    /// <param name="Coefficient">What multiplies this monomial in all the polynomials together.</param>
    private sealed record Monomial(int[] Factors, int Shift, Summand[] Coefficient);

    /// <param name="Polynomial">The polynomial that it belongs to.</param>
    /// <param name="Number">Its integer coefficient.</param>
    /// <param name="Powers">The position and the exponent of each parameter in it, in turn.</param>
    private sealed record Summand(int Polynomial, BigInteger Number, int[] Powers);
}
