using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>
/// Substitutes all the solutions into the system's own equations, modulo a prime. It uses nothing that a plan computed but the
/// answer, so it finds a false solution whatever the cause. It cannot find out that a solution is missing.
/// </summary>
/// <param name="vanishing">
/// The equations; each selecting polynomial less the coordinate that should be its value; and the separating form less t, which makes
/// sure that different roots give different points.
/// </param>
/// <param name="nonZero">The != conditions and the divisors.</param>
internal sealed class SolutionCheck(HornerForm vanishing, HornerForm[] nonZero)
{
    // A condition that is not zero can still vanish modulo a prime. That it does so at this many in a row is not put down to chance.
    private const int ConditionPrimes = 3;

    /// <summary>If the form has no weight for sqrt(-1), the check takes that weight after the values of the parameters.</summary>
    public static SolutionCheck For(SystemDefinition system, int[] separatingForm, CancellationToken cancellation)
    {
        Polynomial[] selecting = system.SelectingPolynomials();
        string[] names = [.. system.Unknowns, .. system.Radicals, .. selecting.Select((_, i) => $"#{i}")];
        Dictionary<string, int> coordinates = Positions(names), parameters = Positions([.. system.Parameters, "#weight"]);
        Polynomial form = Polynomial.Sum([.. separatingForm.Select((weight, i) => weight * Polynomial.Variable(names[i]))]);
        if (separatingForm.Length < system.Unknowns.Length + system.Radicals.Length)
            form += Polynomial.Variable("#weight") * Polynomial.Variable(Signature.ImaginaryUnit);

        // An unknown that is the separating element is read as t, which costs no products. Its numerator then goes by another name.
        if (form.TermCount == 1 && Array.IndexOf(separatingForm, 1) is >= 0 and var element)
        {
            coordinates.Remove(names[element]);
            coordinates["#element"] = element;
            form = Polynomial.Variable("#element");
        }

        Polynomial[] equations =
        [
            .. system.Equations,
            .. selecting.Select((side, i) => side - Polynomial.Variable($"#{i}")),
            form - Polynomial.Variable(HornerForm.T),
        ];
        return new(
            HornerForm.Of(equations, coordinates, parameters, cancellation),
            Array.ConvertAll(system.NonZero, condition => HornerForm.Of([condition], coordinates, parameters, cancellation)));
    }

    public static SolutionCheck Read(PlanReader reader) => new(HornerForm.Read(reader), reader.Array(() => HornerForm.Read(reader)));

    public void Write(PlanWriter writer)
    {
        vanishing.Write(writer);
        writer.Array(nonZero, condition => condition.Write(writer));
    }

    /// <summary>Whether the answer for these values passes, at a prime drawn from the seed. No plan is ever run at such a prime.</summary>
    public bool Accepts(IntegerRur rur, Rational[] values, ulong seed, CancellationToken cancellation)
    {
        var random = new SplitMix(seed);
        for (int tried = 0; tried < ConditionPrimes;)
        {
            var field = new PrimeField(Primes.ForLearning(ref random));
            if (Residues(values, field) is not { } parameters || Reduce(rur, field, parameters, cancellation) is not { } point)
                continue;
            if (!MeetsEquations(point, ref random))
                return false;
            if (MeetsConditions(point))
                return true;
            tried++;
        }

        return false;
    }

    /// <summary>Whether the equations hold for one image of an answer: f, and the numerators over f'.</summary>
    public bool Holds(
        PrimeField field, uint[] parameters, uint[] minimal, uint[][] numerators, ref SplitMix random, CancellationToken cancellation)
    {
        ResiduePolynomial[] coordinates = Array.ConvertAll(numerators, numerator => new ResiduePolynomial(field, numerator));
        return MeetsEquations(new QuotientPoint(new(field, minimal), coordinates, parameters, cancellation), ref random);
    }

    /// <summary>The values modulo the prime, or null if it divides a denominator.</summary>
    public static uint[]? Residues(Rational[] values, PrimeField field)
    {
        var residues = new uint[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            if (field.Residue(values[i].Numerator, values[i].Denominator) is not { } residue)
                return null;
            residues[i] = residue;
        }

        return residues;
    }

    /// <summary>The answer modulo the prime, or null if that divides a denominator or the leading coefficient.</summary>
    private static QuotientPoint? Reduce(IntegerRur rur, PrimeField field, uint[] parameters, CancellationToken cancellation)
    {
        var numerators = new ResiduePolynomial[rur.Coordinates.Length];
        for (int i = 0; i < numerators.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (field.Residue(BigInteger.One, rur.Coordinates[i].Denominator) is not { } scale)
                return null;
            numerators[i] = ResiduePolynomial.Of(field, rur.Coordinates[i].Numerators) * scale;
        }

        var minimal = ResiduePolynomial.Of(field, rur.Minimal);
        return minimal.Degree < rur.Minimal.Length - 1 ? null : new QuotientPoint(minimal, numerators, parameters, cancellation);
    }

    private static Dictionary<string, int> Positions(string[] names) => Enumerable.Range(0, names.Length).ToDictionary(i => names[i]);

    /// <summary>
    /// If one equation fails, a random combination of them all fails too, but for a chance of one in the prime (Schwartz, 1980).
    /// </summary>
    private bool MeetsEquations(QuotientPoint point, ref SplitMix random)
    {
        var weights = new uint[vanishing.Count];
        for (int i = 0; i < weights.Length; i++)
            weights[i] = random.Below(point.Field.Prime);
        return vanishing.Evaluate(point, weights).IsZero;
    }

    /// <summary>No condition vanishes at a root of f just when their product has no common factor with f.</summary>
    private bool MeetsConditions(QuotientPoint point)
    {
        var product = new ResiduePolynomial(point.Field, [1]);
        foreach (HornerForm condition in nonZero)
            product = point.Multiply(product, condition.Evaluate(point, [1]));
        return product.Degree == 0 || point.Minimal.Gcd(product, point.Cancellation).Degree == 0;
    }
}
