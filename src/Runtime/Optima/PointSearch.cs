using Rootsmith.Basics;
using Rootsmith.Critical;
using Rootsmith.Language;
using Rootsmith.Regions;
using Rootsmith.Solutions;

namespace Rootsmith.Optima;

/// <summary>
/// Finds one real point of a system without parameters, or shows that there is none. A numerical search proposes points, of which some
/// coordinates are rounded to short decimals and the others solved for, exactly. If that finds nothing, every face is searched.
/// </summary>
internal sealed class PointSearch(SystemDefinition system, WorkContext work)
{
    // A point of a face may lie in a very thin set. Past this many decimals, its own coordinates are no longer than those.
    private const int MaxDecimals = 128;

    // Looking for room among the complex critical points is tried only if their Bézout number is as small as this.
    private const int MaxCriticalPoints = 2000;

    private readonly FaceSolver _solver = new(work);
    private readonly Descent _descent = new(system with { Conditions = [.. system.Conditions.SelectMany(Samples)] }, work.Cancellation);

    public RealSolution? Find() => (Proposed() ?? Searched())?.Restrict(new UnknownNames(system.Signature));

    /// <summary>Whether there is a point. This does not look for a short one.</summary>
    public bool Exists() => (Proposed() ?? First(system)) is not null;

    /// <summary>
    /// For the descent, a condition over ranges is stood in for by its members on a grid, of some 30 points or the corners.
    /// </summary>
    private static IEnumerable<PolynomialCondition> Samples(PolynomialCondition condition)
    {
        // An infinite end is stood in for by values up to this far away.
        const int Reach = 30;
        int steps = condition.Ranges.Length switch { 1 => 24, 2 => 5, 3 => 2, _ => 1 };
        return condition.Ranges.Aggregate((IEnumerable<PolynomialCondition>)[condition.Joined() with { Ranges = [] }], (members, range) =>
        {
            Rational from = range.Lower ?? range.Inside - Reach, to = range.Upper ?? range.Inside + Reach;
            return members.SelectMany(_ => Enumerable.Range(0, steps + 1), (member, step) => member with
            {
                Coefficients = [.. member.Coefficients.Select(c => c.Substitute(range.Name, from + ((to - from) * step / steps)))],
            });
        });
    }

    private RealSolution? Proposed() => _descent.Proposals()
        .Select(point => Shorten(point, (i, _) => (Rational)point[i], Descent.Decimals))
        .FirstOrDefault(found => found is not null);

    private RealSolution? Searched()
    {
        if (First(system) is not { } point)
            return null;

        // That point is often on the border, and rounding it may lead outside although there is room inside.
        SystemDefinition inside = system with { Inequalities = [.. system.Inequalities.Select(side => side with { Strict = true })] };
        double degree = system.Equations.Concat(system.Inequalities.Select(side => side.Left)).Sum(polynomial => polynomial.TotalDegree);
        bool isCheap = system.Conditions.Length == 0 && Math.Pow(degree + 2, system.Unknowns.Length) <= MaxCriticalPoints;
        return Shorten(point) ?? (isCheap && First(inside) is { } inner ? Shorten(inner) : null) ?? point;
    }

    private RealSolution? First(SystemDefinition set) => _solver
        .Points(_solver.Split(ConditionWalls.WholeSet(set, RangedWalls.Of, work.Cancellation)).Select((face, i) =>
        {
            work.Report("faces", i);
            return face;
        }))
        .FirstOrDefault();

    // A decimal takes under 4 bits, and the doubles of the largest size have 1,024 before the point.
    private RealSolution? Shorten(RealSolution point) => Shorten(
        [.. point.Values.Take(system.Unknowns.Length).Select(value => value.ToDouble(work))],
        (i, decimals) => point.Values[i].Enclose(8 + (4 * decimals), work.Cancellation).Lower,
        MaxDecimals);

    /// <summary>A point near this one, whose free coordinates have as few digits as serve.</summary>
    private RealSolution? Shorten(double[] near, Func<int, int, Rational> coordinate, int maxDecimals)
    {
        int[] free = _descent.FreeCoordinates(near);
        for (int decimals = 0; decimals <= maxDecimals && free.Length > 0; decimals += 1 + (decimals / 4))
        {
            Rational[] rounded = Array.ConvertAll(free, i => Round(coordinate(i, decimals), decimals));
            Polynomial[] pins = [.. free.Zip(rounded, (i, value) => Polynomial.Variable(system.Unknowns[i]) - value)];
            switch (_solver.Solve(system with { Equations = [.. pins, .. system.Equations], WithoutPowers = null }))
            {
                case [var found, ..]:
                    return found;
                case null:
                    return null;
            }
        }

        return null;
    }

    /// <summary>To this many decimals; or for a large number, to one significant digit more.</summary>
    private static Rational Round(Rational value, int decimals)
    {
        int magnitude = (int)BigInteger.Log10(BigInteger.Max(BigInteger.Abs(value.Numerator / value.Denominator), 1));
        Rational unit = Rational.Pow(10, magnitude - decimals);
        Rational shifted = Rational.Abs(value / unit) + new Rational(1, 2);
        return value.Sign * (shifted.Numerator / shifted.Denominator) * unit;
    }
}
