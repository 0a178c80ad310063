using Rootsmith.Plans;
using Rootsmith.Polynomials;

namespace Rootsmith.ClosedForms;

/// <summary>A rational univariate representation whose coefficients are integer polynomials in the parameters.</summary>
/// <param name="Minimal">The primitive minimal polynomial of the separating unknown.</param>
/// <param name="Denominator">A multiple of its derivative, by a polynomial in the parameters.</param>
/// <param name="Numerators">For the unknowns, then the square roots.</param>
internal sealed record ParametricRur(Polynomial Minimal, Polynomial Denominator, Polynomial[] Numerators)
{
    /// <summary>Comes first in the bytes. A runtime computes the closed form again for any other.</summary>
    public const int Version = 1;

    /// <summary>The representation, or null when the bytes are missing, damaged or of another version.</summary>
    /// <param name="bytes">What <see cref="Write"/> gave.</param>
    /// <param name="variables">The separating unknown, then the parameters.</param>
    public static ParametricRur? Read(byte[] bytes, string[] variables)
    {
        var reader = new PlanReader(bytes);
        if (!reader.IsIntact || reader.Int() != Version || reader.Int() != variables.Length)
            return null;
        return new ParametricRur(ReadPolynomial(), ReadPolynomial(), reader.Array(ReadPolynomial));

        Polynomial ReadPolynomial() => Polynomial.FromTerms(
            variables, reader.Array(() => new Term(Array.ConvertAll(variables, _ => reader.Int()), new BigInteger(reader.Bytes()))));
    }

    /// <summary>The bytes that generated code holds.</summary>
    public byte[] Write(string[] variables)
    {
        var writer = new PlanWriter();
        writer.Fields(Version, variables.Length);
        WritePolynomial(Minimal);
        WritePolynomial(Denominator);
        writer.Array(Numerators, WritePolynomial);
        return writer.Finish();

        void WritePolynomial(Polynomial polynomial) => writer.Array(polynomial.TermsIn(variables), term =>
        {
            writer.Fields(term.Exponents);
            writer.Bytes(term.Coefficient.Numerator.ToByteArray());
        });
    }
}
