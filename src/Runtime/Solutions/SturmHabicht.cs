using Rootsmith.Basics;
using Rootsmith.Univariate;

namespace Rootsmith.Solutions;

/// <summary>
/// The Sturm–Habicht sequence (the signed subresultants) of two polynomials P and Q in w, whose coefficients are integer polynomials
/// in t. Unlike Sturm's, it is made of determinants and divides by nothing that could vanish. So it is computed with t as a symbol,
/// and a value of t is put in afterwards. That value must make the leading coefficient of P positive.
/// </summary>
/// <param name="sign">The sign of a polynomial in t at the value in question.</param>
/// <param name="cancellation">Stops the computation.</param>
internal sealed class SturmHabicht(Func<IntegerPolynomial, int> sign, CancellationToken cancellation)
{
    /// <summary>The real poles at which Q / P jumps from -∞ to +∞, less those at which it jumps the other way.</summary>
    /// <param name="p">Ascending in w.</param>
    /// <param name="q">The same, of any degree.</param>
    public int CauchyIndex(IntegerPolynomial[] p, IntegerPolynomial[] q)
    {
        Invariants.Assert(sign(p[^1]) > 0);
        int index = 0, lastDegree = p.Length - 1, lastSign = 1;
        foreach (var (degree, coefficient) in PrincipalCoefficients(p, PseudoRemainder(q, p)))
        {
            if (sign(coefficient) is not 0 and var next)
            {
                // Neighbours with equal signs count 1, and with opposite ones -1. Across zeros, the count depends on their number.
                index += lastSign * next * ((lastDegree - degree) % 4) switch { 1 => 1, 3 => -1, _ => 0 };
                (lastDegree, lastSign) = (degree, next);
            }
        }

        return index;
    }

    /// <summary>f g modulo p, times a power of the leading coefficient of p.</summary>
    public IntegerPolynomial[] MultiplyModulo(IntegerPolynomial[] f, IntegerPolynomial[] g, IntegerPolynomial[] p)
    {
        var product = new IntegerPolynomial[f.Length + g.Length];
        for (int i = 0; i < f.Length; i++)
        {
            for (int j = 0; j < g.Length; j++)
                product[i + j] += Times(f[i], g[j]);
        }

        return PseudoRemainder(TrimTop(product), p);
    }

    private static IntegerPolynomial[] TrimTop(IntegerPolynomial[] f) => f[..(Array.FindLastIndex(f, c => !c.IsZero) + 1)];

    /// <summary>The coefficient of w^j in member j, for descending j. Those that are the polynomial 0 are left out.</summary>
    private IEnumerable<(int Degree, IntegerPolynomial Coefficient)> PrincipalCoefficients(IntegerPolynomial[] p, IntegerPolynomial[] q)
    {
        // Each pseudo-remainder is a multiple of the last principal coefficient, and of the leading coefficient of the last divisor.
        IntegerPolynomial principal = [1], previousLead = [1];
        while (q.Length > 0)
        {
            // Where the degree falls by more than one, each further step multiplies the principal coefficient by ±lead / principal.
            IntegerPolynomial lead = q[^1], next = lead, factor = [-1], divisor = Times(principal, previousLead);
            for (int gap = 1; gap < p.Length - q.Length; gap++)
            {
                next = Over(Times(next, lead), gap % 2 == 0 ? principal : -principal);
                (factor, divisor) = (-next, Times(divisor, gap == 1 ? Times(lead, lead) : lead));
            }

            yield return (q.Length - 1, next);
            (p, q) = (q, Array.ConvertAll(PseudoRemainder(p, q), c => Over(Times(c, factor), divisor)));
            (principal, previousLead) = (next, lead);
        }
    }

    private IntegerPolynomial[] PseudoRemainder(IntegerPolynomial[] f, IntegerPolynomial[] g)
    {
        for (int shift = f.Length - g.Length; shift >= 0; shift--)
        {
            IntegerPolynomial top = f[^1];
            f = [.. f[..^1].Select((c, i) => Times(c, g[^1]) - (i < shift ? default : Times(top, g[i - shift])))];
        }

        return TrimTop(f);
    }

    private IntegerPolynomial Times(IntegerPolynomial f, IntegerPolynomial g) => f.Multiply(g, cancellation);

    private IntegerPolynomial Over(IntegerPolynomial f, IntegerPolynomial g) =>
        f.DivideExactly(g, cancellation) ?? throw new InvalidOperationException("A subresultant is not integral. Please report it.");
}
