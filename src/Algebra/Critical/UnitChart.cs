using Rootsmith.Language;

namespace Rootsmith.Critical;

/// <summary>
/// Polynomials on a box of ranges, rewritten so that each variable runs from 0 to 1. An infinite end is brought to 1 by x = a + t/(1 - t),
/// and all polynomials are multiplied by one power of 1 - t, which changes no sign and no ratio. The whole line takes two charts.
/// </summary>
/// <param name="Images">The polynomials. The variables keep their names.</param>
/// <param name="Ranges">Those that this chart covers. Each has a finite end.</param>
internal sealed record UnitChart(Polynomial[] Images, VariableRange[] Ranges)
{
    /// <summary>The ranges from 0 to 1, with the ends that stand for included ones.</summary>
    public VariableRange[] Unit => Array.ConvertAll(Ranges, range => range.Lower is null
        ? new VariableRange(range.Name, 0, 1, range.HasUpper, false)
        : range with { Lower = 0, Upper = 1 });

    public static IEnumerable<UnitChart> Of(Polynomial[] polynomials, VariableRange[] ranges) => ranges.Aggregate(
        (IEnumerable<UnitChart>)[new(polynomials, [])],
        (charts, range) => charts.SelectMany(chart => chart.Halves(range).Select(chart.Along)));

    /// <summary>The value that t stands for is (A + B t) / (1 + C t).</summary>
    public static (Rational A, Rational B, Rational C) Map(VariableRange range) => range switch
    {
        { Lower: { } lower, Upper: { } upper } => (lower, upper - lower, 0),
        { Lower: { } lower } => (lower, 1 - lower, -1),
        _ => (range.Upper!.Value, -1 - range.Upper.Value, -1),
    };

    /// <summary>The system of the closed unit box, whose unknowns are the variables.</summary>
    public SystemDefinition ClosedBox() => new(
        [.. Ranges.Select(range => range.Name)], [], [], [], [],
        [.. Ranges.SelectMany(range => new VariableRange(range.Name, 0, 1, true, true).Inequalities())], 0);

    public bool AreEvenIn(string name) => Images.All(image => image.Coefficients(name).Where((_, k) => k % 2 == 1).All(c => c.IsZero));

    private VariableRange[] Halves(VariableRange range)
    {
        VariableRange right = range with { Lower = 0, HasLower = true }, left = range with { Upper = 0, HasUpper = true };
        return (range.Lower ?? range.Upper) is not null ? [range] : AreEvenIn(range.Name) ? [right] : [right, left];
    }

    private UnitChart Along(VariableRange range)
    {
        var (a, b, c) = Map(range);
        Polynomial t = Polynomial.Variable(range.Name), above = a + (b * t), below = 1 + (c * t);
        int degree = Images.Max(image => image.Degree(range.Name));
        Polynomial[] weights = [.. Enumerable.Range(0, degree + 1).Select(k => above.Pow(k) * below.Pow(degree - k))];
        return new(
            Array.ConvertAll(Images, image =>
                Polynomial.Sum([0, .. image.Coefficients(range.Name).Select((part, k) => part * weights[k])])),
            [.. Ranges, range]);
    }
}
