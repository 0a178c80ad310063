using Rootsmith.Basics;
using Rootsmith.Language;

namespace Rootsmith.Critical;

/// <summary>Finds the walls of a condition over ranges. That takes solving, which only the runtime can do.</summary>
internal delegate Polynomial[] WallsOverRanges(PolynomialCondition condition, SystemDefinition system, WorkContext work);

/// <summary>The <see cref="Wall"/>s of hurwitz, schur and inequalities for all values. Each is computed on first use.</summary>
internal sealed class ConditionWalls(ConditionKind kind, CancellationToken cancellation)
{
    // No name of a user's has this character.
    private const string Variable = "#w", Level = "#z";

    private static readonly Lazy<Wall[]> None = new(() => []);

    /// <summary>The first wall of a condition without ranges, which is the leading coefficient.</summary>
    public static Wall Of(PolynomialCondition condition, CancellationToken cancellation) => condition.Kind < 0
        ? Everywhere(Of(condition with { Kind = ~condition.Kind }, cancellation))
        : new ConditionWalls(condition.Kind, cancellation).Leading(condition.Coefficients);

    /// <summary>The same for any condition of a system. The walls of one over ranges stand behind a constant.</summary>
    public static Wall Of(PolynomialCondition condition, SystemDefinition system, WallsOverRanges ranged, CancellationToken cancellation) =>
        !condition.IsRanged
            ? Of(condition, cancellation)
            : new(1, Later(() => Array.ConvertAll(ranged(condition, system, new(cancellation)), wall => new Wall(wall, None, None)
            {
                IsProjected = true,
                IsClosed = condition.Kind == ConditionKind.NonNegative,
            })), null);

    /// <summary>The set where the equations and conditions of a system hold, ready to be split; null if it is seen to be empty.</summary>
    public static Face? WholeSet(SystemDefinition system, WallsOverRanges ranged, CancellationToken cancellation) =>
        Face.Of(system, [.. system.WithoutObjective().Conditions
            .OrderBy(condition => condition is { IsRanged: true, Kind: ConditionKind.NonNegative })
            .Select(condition => Of(condition, system, ranged, cancellation))]);

    /// <summary>The walls of the opposite condition, which holds where the condition fails.</summary>
    private static Wall Everywhere(Wall wall) => wall with
    {
        Off = Later(() => Array.ConvertAll(wall.Off?.Value ?? [], Everywhere)),
        On = Later(() => Array.ConvertAll(wall.On?.Value ?? [], Everywhere)),
    };

    private static Polynomial Sum(IEnumerable<Polynomial> coefficients) =>
        Polynomial.Sum([Polynomial.Zero, .. coefficients.Select((c, k) => c * Polynomial.Variable(Variable).Pow(k))]);

    private static IEnumerable<Polynomial> EveryOther(Polynomial[] p, int first) => p.Where((_, k) => k % 2 == first);

    /// <summary>(1 - w)^n p((1 + w) / (1 - w)), which has its roots in the left half-plane if p has its own in the unit disc.</summary>
    private static Polynomial[] OnHalfPlane(Polynomial[] p)
    {
        var w = Polynomial.Variable(Variable);
        var image = Polynomial.Sum([.. p.Select((c, k) => c * (1 + w).Pow(k) * (1 - w).Pow(p.Length - 1 - k))]).Coefficients(Variable);
        return [.. p.Select((_, k) => k < image.Count ? image[k] : Polynomial.Zero)];
    }

    /// <summary>Walls of which each matters only where all before it are zero.</summary>
    private static Wall[] Chain(IEnumerable<Polynomial> polynomials) =>
        [.. polynomials.Take(1).Select(first => new Wall(first, None, Later(() => Chain(polynomials.Skip(1)))))];

    // A computation that was cancelled must not be remembered as failed.
    private static Lazy<Wall[]> Later(Func<Wall[]> walls) => new(walls, LazyThreadSafetyMode.PublicationOnly);

    private Wall Leading(Polynomial[] p)
    {
        Lazy<Wall[]>? off = p.Length == 1 ? None : kind switch
        {
            ConditionKind.Hurwitz => Later(() => AxisCrossings(p)),
            ConditionKind.Schur => Later(() => AxisCrossings(OnHalfPlane(p))),
            _ => p.Length % 2 == 0 ? null : Later(() => RootMeetings(p)),
        };
        Lazy<Wall[]>? on = p.Length > 1 ? Later(() => [Leading([.. p.Take(p.Length - 1)])])
            : kind == ConditionKind.NonNegative ? None : null;
        return new(p[^1], off, on) { IsLeading = true };
    }

    /// <summary>A root crosses the imaginary axis at infinity, at 0, or in a pair ±iw, where the even and odd parts both vanish.</summary>
    private Wall[] AxisCrossings(Polynomial[] p) =>
        [.. new[] { p[^1], p[0], Polynomial.Resultant(Sum(EveryOther(p, 0)), Sum(EveryOther(p, 1)), Variable, cancellation) }
            .Select(wall => new Wall(wall, None, null))];

    /// <summary>
    /// The sign of p changes its pattern only where the number of its distinct roots does. The discriminant tells that, until it is zero.
    /// The values of p at the roots of p' are the roots in z of the discriminant of p - z, so the lowest coefficient of that which is not
    /// zero tells how many of them are 0.
    /// </summary>
    private Wall[] RootMeetings(Polynomial[] p)
    {
        // A squared gain is even in the frequency. As a polynomial in w^2 it has half the degree, and roots w and -w meet at 0.
        bool isEven = EveryOther(p, 1).All(c => c.IsZero);
        p = isEven ? [.. EveryOther(p, 0)] : p;
        var meeting = new Wall(Polynomial.Discriminant(Sum(p), Variable, cancellation), None, Later(() =>
            Chain(Polynomial.Discriminant(Sum(p) - Polynomial.Variable(Level), Variable, cancellation).Coefficients(Level).Skip(1))));
        return !isEven ? [meeting] : kind == ConditionKind.Positive ? [new(p[0], None, null), meeting] : [.. Chain(p), meeting];
    }
}
