using Rootsmith.Basics;
using Rootsmith.Factoring;
using Rootsmith.Language;
using Rootsmith.Polynomials;

namespace Rootsmith.Critical;

/// <summary>
/// The systems whose solutions are the candidates for an extreme of a function on a face. At a local extreme, either the function's
/// gradient is a combination of those of the equations, or these are dependent (John, 1948). That holds whatever the parameters are.
/// </summary>
internal static class CriticalSystems
{
    // No name of a user's has '#'.
    private const string Multiplier = "multiplier#", Reciprocal = "reciprocal#", Nearness = "nearness#";

    /// <summary>Whether an unknown of <see cref="Routing"/> is a coordinate or the reciprocal of a barrier.</summary>
    public static bool ShowsEscape(string unknown) => !unknown.StartsWith(Multiplier, StringComparison.Ordinal) && unknown != Nearness;

    /// <summary>
    /// The candidates for a minimum of the objective, on the assumption that all these systems have finitely many solutions: the critical
    /// points and then the singular ones.
    /// </summary>
    public static IEnumerable<SystemDefinition> OfObjective(Face face, CancellationToken cancellation)
    {
        if (MayBeCritical(face))
            yield return Critical(face);
        if (Singular(face, cancellation) is { } singular)
            yield return singular.System([]);
    }

    /// <summary>The critical points of the objective. For a determined face, all its points.</summary>
    public static SystemDefinition Critical(Face face) => Lagrange(face, Gradient(face), [], []);

    /// <summary>The objective's gradient in the free unknowns, times the square of its denominator.</summary>
    public static Polynomial[] Gradient(Face face)
    {
        var (above, below) = face.Conditions.Cost;
        return Array.ConvertAll(face.Free, name => face.HasFreeUnknown(below)
            ? (below * above.Derivative(name)) - (above * below.Derivative(name))
            : above.Derivative(name));
    }

    /// <summary>
    /// The critical points of |b₁ b₂ ...| / (1 + |x - c|²)ᵏ for the barriers b. With a large k it falls to 0 at infinity as it does at the
    /// barriers, so it has a maximum on each connected piece between them (Hong's routing function). Without barriers, the points nearest
    /// to c serve. For almost every centre c they are finitely many.
    /// </summary>
    /// <param name="face">The face.</param>
    /// <param name="attempt">From 0. Later attempts take centres with longer coordinates.</param>
    /// <param name="work">How the computation may run.</param>
    public static SystemDefinition Routing(Face face, int attempt, WorkContext work)
    {
        // Different faces must agree on the function, so it is one of all the unknowns, free or not.
        var random = new SplitMix((ulong)attempt);
        uint size = 16u << (6 * attempt);
        var values = face.Solved.ToDictionary(pair => pair.Name, pair => pair.Value);
        Polynomial[] offsets = Array.ConvertAll(face.Conditions.Unknowns, name =>
            (values.TryGetValue(name, out var value) ? value : Polynomial.Variable(name))
            - new Rational(random.Below(size) - (size / 2L), 7));
        Polynomial distance = Polynomial.Sum([Polynomial.One, .. offsets.Select(offset => offset * offset)]);

        // The gradient of the logarithm is Σ m ∇b / b, with the multiplicity m of each factor b, and -k for the distance.
        // A factor in the parameters alone adds nothing to that, but its reciprocal shows where the members of a family cease to exist.
        Polynomial[] barriers = [.. face.Barriers.Where(barrier => !barrier.IsConstant)];
        List<(Polynomial Factor, int Weight)> factors =
            [.. CoprimeBasis.Of(barriers, 0, work).Select(part => (part.Factor, part.Multiplicities.Sum()))];
        if (factors.Count == 0)
            return Lagrange(face, Array.ConvertAll(face.Free, distance.Derivative), [], []);
        string[] names = [.. factors.Select((_, i) => $"{Reciprocal}{i + 1}"), Nearness];
        factors.Add((distance, -face.Steepness));
        Polynomial[] gradient = Array.ConvertAll(face.Free, name =>
            Polynomial.Sum([.. factors.Select((part, i) => part.Weight * Polynomial.Variable(names[i]) * part.Factor.Derivative(name))]));
        return Lagrange(face, gradient, [.. factors.Select((part, i) => (Polynomial.Variable(names[i]) * part.Factor) - 1)], names);
    }

    /// <summary>The points at which the gradients of the equations are dependent; null if none is, or all are candidates.</summary>
    public static Face? Singular(Face face, CancellationToken cancellation) =>
        face.IsDetermined || face.IsSmooth || face.Equations.Length == 0
        ? null
        : face.With([.. MinorsOf(Jacobian(face.Equations, face), cancellation)]);

    public static Polynomial[][] Jacobian(Polynomial[] equations, Face face) =>
        Array.ConvertAll(equations, equation => Array.ConvertAll(face.Free, equation.Derivative));

    /// <summary>The largest minors that are not zero.</summary>
    public static IEnumerable<Polynomial> MinorsOf(Polynomial[][] rows, CancellationToken cancellation) =>
        Minors.Maximal(rows, Budget.Cancellable(cancellation)).Values.Where(minor => !minor.IsZero);

    /// <summary>False if the objective rises or falls all over the box with an unknown that no equation holds.</summary>
    private static bool MayBeCritical(Face face) => face.IsDetermined || face.Free.Zip(Gradient(face), (name, slope) =>
        face.Equations.Any(equation => equation.Variables.Contains(name)) || face.Box.Sign(slope) == 0).All(isLevel => isLevel);

    private static SystemDefinition Lagrange(Face face, Polynomial[] gradient, Polynomial[] definitions, string[] defined)
    {
        if (face.IsDetermined)
            return face.System(definitions, defined);
        string[] multipliers = [.. face.Equations.Select((_, i) => $"{Multiplier}{i + 1}")];
        IEnumerable<Polynomial> stationary = face.Free.Select((name, k) => Polynomial.Sum(
            [gradient[k], .. face.Equations.Select((equation, i) => Polynomial.Variable(multipliers[i]) * equation.Derivative(name))]));
        return face.System([.. definitions, .. stationary], [.. defined, .. multipliers]);
    }
}
