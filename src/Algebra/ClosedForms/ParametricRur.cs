using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Modular;
using Rootsmith.Planning;
using Rootsmith.Plans;
using Rootsmith.Polynomials;

namespace Rootsmith.ClosedForms;

/// <summary>
/// A rational univariate representation whose coefficients are integer polynomials in the parameters and the square roots of constants.
/// </summary>
/// <param name="Minimal">The primitive minimal polynomial of the separating unknown.</param>
/// <param name="Denominator">A multiple of its derivative, by a polynomial in the parameters.</param>
/// <param name="Numerators">For the unknowns, then the square roots. That of a root is the root times the denominator.</param>
internal sealed record ParametricRur(Polynomial Minimal, Polynomial Denominator, Polynomial[] Numerators)
{
    /// <summary>The first field of the stored bytes. A runtime that finds another version computes the closed form again.</summary>
    public const int Version = 1;

    /// <summary>The separating unknown, the square roots, then the parameters.</summary>
    public static string[] Variables(SystemDefinition system, string variable) => [variable, .. system.Radicals, .. system.Parameters];

    /// <summary>The representation, or null when the bytes are missing, damaged or of another version.</summary>
    /// <param name="bytes">What <see cref="Write"/> gave.</param>
    /// <param name="variables">See <see cref="Variables"/>.</param>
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

    /// <summary>Whether the square roots are the chosen ones. Stored formulas may have both signs of each.</summary>
    public bool KeepsRoots(SystemDefinition system) => system.Radicals.Select((name, i) => Numerators[system.Unknowns.Length + i]
        == new ConstantField(system).Reduce(Polynomial.Variable(name) * Denominator, Budget.Unlimited)).All(isKept => isKept);

    /// <summary>
    /// Substitutes the formulas into the system's own equations, modulo a prime and at values of the parameters that are drawn from the
    /// seed. No plan is ever run at such a prime. Formulas that give a false solution pass only by a chance of about degree / 2^30.
    /// </summary>
    public bool Satisfies(SystemDefinition system, string variable, ulong seed, CancellationToken cancellation)
    {
        string[] known = Variables(system, variable);
        if (Numerators.Any(numerator => numerator.Variables.Except(known).Any()))
            return false;
        int[] form = Separation.Unit(Array.IndexOf(system.Unknowns, variable), system.Unknowns.Length + system.Radicals.Length);
        var check = SolutionCheck.For(system with { Inequalities = [], Conditions = [] }, form, cancellation);
        var random = new SplitMix(seed);
        int degree = Minimal.Degree(variable);
        for (int attempt = 0; attempt < Replanning.Attempts && degree > 0; attempt++)
        {
            var (field, point) = new ConstantField(system).Draw(ref random, cancellation);
            uint[] values = Array.ConvertAll(system.Parameters, name => point[name] = random.Below(field.Prime));
            ResiduePolynomial minimal = At(Minimal).Monic(), denominator = At(Denominator), slope = minimal.Derivative();
            if (minimal.Degree < degree || denominator.IsZero || minimal.Gcd(slope, cancellation).Degree > 0)
                continue;

            // The check takes numerators over the derivative of the monic polynomial, which the denominator must be a multiple of.
            uint scale = field.Multiply(slope[slope.Degree], field.Inverse(denominator[denominator.Degree]));
            uint[][] numerators = Array.ConvertAll(Numerators, numerator => (At(numerator) * scale % minimal).Coefficients);
            return ((denominator * scale) - slope).IsZero
                && check.Holds(field, values, minimal.Coefficients, numerators, ref random, cancellation);

            ResiduePolynomial At(Polynomial polynomial)
            {
                cancellation.ThrowIfCancellationRequested();
                return polynomial.Modulo(field, point, variable) ?? new(field, []);
            }
        }

        return false;
    }
}
