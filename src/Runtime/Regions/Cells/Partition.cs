namespace Rootsmith.Regions;

/// <summary>All that is known about the regions of a family. With more than two parameters, that is the boundary alone.</summary>
/// <param name="Parameters">As declared.</param>
/// <param name="Boundary">Square-free and pairwise coprime polynomials with integer coefficients.</param>
/// <param name="Cells">Ascending in the first parameter, then in the second.</param>
/// <param name="Ranges">For each parameter, the closed intervals that the cells with a solution cover. Null is an infinite end.</param>
/// <param name="Window">For each parameter, the stretch that a picture shows unless the user chooses one.</param>
internal sealed record Partition(
    string[] Parameters,
    Polynomial[] Boundary,
    RegionCell[] Cells,
    (AlgebraicNumber? From, AlgebraicNumber? To)[][] Ranges,
    (double From, double To)[] Window)
{
    /// <summary>Whether the counts say only if there is any real point.</summary>
    public bool IsFeasibility { get; init; }

    /// <summary>With two parameters: the cells over each interval of the first, from the lowest up.</summary>
    public RegionCell[][] Strips => field ??= [.. Cells.GroupBy(cell => cell.Sample[0]).Select(strip => strip.ToArray())];

    /// <summary>With two parameters: the boundary, ready to be cut by vertical lines.</summary>
    public PlaneCurve[] Curves => field ??= Array.ConvertAll(Boundary, factor => new PlaneCurve(factor, Parameters[0], Parameters[1]));

    /// <summary>Joins the neighbours among ascending intervals that have a solution.</summary>
    public static (AlgebraicNumber?, AlgebraicNumber?)[] Cover(
        IEnumerable<(AlgebraicNumber? From, AlgebraicNumber? To, bool IsSolved)> parts)
    {
        List<(AlgebraicNumber? From, AlgebraicNumber? To)> ranges = [];
        foreach (var (from, to, _) in parts.Where(part => part.IsSolved))
        {
            if (ranges.Count > 0 && ReferenceEquals(ranges[^1].To, from))
                ranges[^1] = (ranges[^1].From, to);
            else
                ranges.Add((from, to));
        }

        return [.. ranges];
    }
}
