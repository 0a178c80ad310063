using Rootsmith.Lifting;
using Rootsmith.Polynomials;

namespace Rootsmith.Resultants;

/// <summary>One polynomial of a resultant. The last exponent of each term is that of the variable to eliminate.</summary>
internal sealed class Operand
{
    public Operand(Term[] terms, int degree, CancellationToken cancellation)
    {
        (Terms, Degree) = (terms, degree);
        Values = ScaledVector.Of(Array.ConvertAll(terms, term => term.Coefficient), cancellation);

        var norms = new BigInteger[degree + 1];
        for (int i = 0; i < terms.Length; i++)
            norms[terms[i].Exponents[^1]] += BigInteger.Abs(Values.Numerators[i]);

        // The logarithm needs only the leading 62 bits, whose squares a double can hold. They are rounded up.
        int shift = (int)Math.Max(norms.Max().GetBitLength() - 62, 0);
        double squares = norms.Select(norm => (double)(norm >> shift) + Math.Min(shift, 1)).Sum(entry => entry * entry);
        RowBits = shift + (Math.Log(Math.Max(squares, 1), 2) / 2);
    }

    public Term[] Terms { get; }

    /// <summary>The formal degree.</summary>
    public int Degree { get; }

    /// <summary>The coefficients of the terms, as integers over one denominator.</summary>
    public ScaledVector Values { get; }

    /// <summary>The binary logarithm of the length of a row of the integer Sylvester matrix, each entry taken by its 1-norm.</summary>
    public double RowBits { get; }
}
