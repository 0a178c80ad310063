using System.Collections.ObjectModel;
using Rootsmith.Basics;
using Rootsmith.Optima;
using Rootsmith.Regions;

namespace Rootsmith;

/// <summary>
/// How many real solutions a family has, for all values of its parameters. A system of conditions alone has one where they hold, and
/// none elsewhere. It is immutable, and safe to share between threads.
/// </summary>
public sealed partial class RegionMap
{
    // The narrowest window, as a share of its distance from zero, in which doubles still tell the pixels apart.
    private const double Narrowest = 1e-13;

    internal RegionMap(PolynomialSystem system, Partition partition) => (System, Partition) = (system, partition);

    /// <inheritdoc cref="PolynomialSystem.Parameters"/>
    public IReadOnlyList<string> Parameters => System.Parameters;

    /// <summary>
    /// Square-free, pairwise coprime polynomials in the parameters. The count changes only across their zeros. With one or two
    /// parameters it does change across each somewhere.
    /// </summary>
    public IReadOnlyList<Polynomial> Boundary => Array.AsReadOnly(Partition.Boundary);

    /// <summary>
    /// With one parameter, maximal intervals and single points that ascend and cover the line. With two, the open cells that the boundary
    /// and vertical lines cut the plane into; they ascend in the first parameter, and then in the second.
    /// </summary>
    /// <exception cref="InvalidOperationException">There are more than two parameters.</exception>
    public IReadOnlyList<RegionCell> Cells => Array.AsReadOnly(Complete.Cells);

    /// <summary>
    /// For each parameter by name, the closure of the values that it takes in cells with a solution, as ascending closed intervals.
    /// Null is an infinite end. With three or more parameters they are computed on first use, and one that is past the limits is left out.
    /// </summary>
    public IReadOnlyDictionary<string, IReadOnlyList<(AlgebraicNumber? From, AlgebraicNumber? To)>> Ranges => field ??=
        new ReadOnlyDictionary<string, IReadOnlyList<(AlgebraicNumber?, AlgebraicNumber?)>>(Parameters
            .Select((name, i) => (Name: name, Range: Parameters.Count <= 2
                ? Partition.Ranges[i]
                : ParameterRanges.Of(System.WithRealCoefficients.Family.System, name, default)))
            .Where(pair => pair.Range is not null)
            .ToDictionary(pair => pair.Name, IReadOnlyList<(AlgebraicNumber?, AlgebraicNumber?)> (pair) => Array.AsReadOnly(pair.Range!)));

    internal PolynomialSystem System { get; }

    internal Partition Partition { get; }

    private bool HasUnknowns => System.Unknowns.Count > 0 && !Partition.IsFeasibility;

    private Partition Complete => Parameters.Count <= 2 ? Partition : throw new InvalidOperationException(
        $"With {Parameters.Count} free parameters only the boundary and the ranges are known. "
        + "Give all but two of them values with Substitute.");

    /// <summary>
    /// The cell that holds one value of each parameter, in the order of <see cref="Parameters"/>. With one parameter there always is one.
    /// With two, it is null for a point on the boundary, on a line between two cells, or with another count than the cell around it.
    /// </summary>
    /// <exception cref="InvalidInputException">The values do not match the parameters.</exception>
    /// <inheritdoc cref="Cells" path="/exception"/>
    public RegionCell? Find(params ReadOnlySpan<Rational> values)
    {
        Rational[] point = [.. values];
        System.Definition.Signature.CheckValues(point);
        if (Complete.Parameters.Length == 1)
            return Array.Find(Partition.Cells, cell => cell.Spans(point[0]));
        if (Array.Find(Partition.Strips, cells => cells[0].Spans(point[0])) is not { } strip)
            return null;

        int[] sides = Array.ConvertAll(PlaneCurve.Crossings(Partition.Curves, point[0], default).Roots, root => root.CompareTo(point[1]));
        RegionCell found = strip[sides.Count(side => side < 0)];
        if (sides.Contains(0))
            return null;
        SolveResult result = System.WithRealCoefficients.Solve(point, default);
        return (Partition.IsFeasibility ? result.FindReal() is null ? 0 : 1 : Counter.Count(result)) == found.Count ? found : null;
    }

    /// <summary>
    /// A picture of the regions, coloured by count, with the boundary, the axes and a legend. With three parameters it has four slices
    /// along the third, which are computed now.
    /// </summary>
    /// <param name="window">The stretch to show of some parameters, by name. For the others it is chosen to show what changes.</param>
    /// <param name="cancellationToken">Stops the drawing.</param>
    /// <exception cref="InvalidInputException">A name is not a parameter, or its stretch is empty or not finite.</exception>
    /// <exception cref="InvalidOperationException">There are more than three parameters.</exception>
    public string ToSvg(IReadOnlyDictionary<string, (double From, double To)>? window = null, CancellationToken cancellationToken = default)
    {
        var work = new WorkContext(cancellationToken);
        if (Parameters is not [_, _, var third])
        {
            var view = View(Complete.Window, window);
            return view.Length == 1 ? LinePlot.Draw(Partition, view[0], HasUnknowns) : PlanePlot.Draw(Partition, view, HasUnknowns, work);
        }

        var stretch = window?.ContainsKey(third) == true ? default : Slices.Stretch(Ranges.GetValueOrDefault(third, []));
        (string, Partition Plane)[] slices = [.. Slices.Values(View([default, default, stretch], window)[2], work).Select(value =>
        {
            PolynomialSystem slice = System.Substitute(new Dictionary<string, Rational> { [third] = value });
            RegionMap map = Partition.IsFeasibility ? slice.FeasibleRegions(cancellationToken) : slice.Regions(cancellationToken);
            return ($"{third} = {value}", map.Partition);
        })];
        return Slices.Draw(slices, View([.. Hull([.. slices.Select(slice => slice.Plane)]), stretch], window), HasUnknowns, work);
    }

    /// <summary>
    /// A picture of where this map has a solution, over where another has: the gains for every plant, say, inside those for the
    /// nominal one.
    /// </summary>
    /// <param name="outer">A map of the same two parameters.</param>
    /// <param name="window">As for <see cref="ToSvg"/>.</param>
    /// <param name="cancellationToken">Stops the drawing.</param>
    /// <exception cref="ArgumentException">The maps do not have the same two parameters.</exception>
    public string ToSvgInside(
        RegionMap outer, IReadOnlyDictionary<string, (double From, double To)>? window = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(outer);
        return Parameters.Count == 2 && Parameters.SequenceEqual(outer.Parameters)
            ? PlanePlot.DrawInside(Partition, outer.Partition, View(Hull([Partition, outer.Partition]), window), new(cancellationToken))
            : throw new ArgumentException("Both maps must have the same two parameters, in the same order.", nameof(outer));
    }

    /// <summary>
    /// The answer in words, such as <c>Holds for 0 &lt; k &lt; 6</c>. Ends are rounded to six digits, or more if they are close.
    /// </summary>
    public override string ToString() => string.Join('\n', new RegionText(Partition, HasUnknowns).Lines(Ranges));

    /// <summary>The least window that holds those of all planes in which something changes.</summary>
    private static (double, double)[] Hull(Partition[] planes)
    {
        planes = Array.FindAll(planes, plane => plane.Boundary.Length > 0) is [_, ..] some ? some : planes;
        return [.. Enumerable.Range(0, 2).Select(axis =>
            (planes.Min(plane => plane.Window[axis].From), planes.Max(plane => plane.Window[axis].To)))];
    }

    private (double From, double To)[] View((double, double)[] chosen, IReadOnlyDictionary<string, (double From, double To)>? window)
    {
        (double From, double To)[] view = [.. chosen];
        foreach (var (name, (from, to)) in window ?? ReadOnlyDictionary<string, (double, double)>.Empty)
        {
            int axis = Array.IndexOf(Partition.Parameters, name);
            view[axis >= 0 ? axis : throw System.Definition.Signature.NotAParameter(name)] = IsDrawable(from, to)
                ? (from, to)
                : throw new InvalidInputException(
                    ErrorIds.ParameterValues, $"The window of '{name}' must be finite, ascend, and have ends that differ in 13 digits.");
        }

        return view;
    }

    internal static bool IsDrawable(double from, double to) =>
        double.IsNormal(to - from) && to - from > Narrowest * Math.Max(Math.Abs(from), Math.Abs(to));
}
