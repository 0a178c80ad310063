using Rootsmith.Regions;
using static Rootsmith.Tests.Regions.Maps;

namespace Rootsmith.Tests.Regions;

/// <summary>The regions against Solve, at random points and just on both sides of every boundary.</summary>
public class AgreementTests
{
    private static readonly Rational Step = Rational.Pow(2, -60);

    public static TheoryData<string> Cases() =>
        [.. CaseFiles.Expected("regions").Where(entry => entry["regions"] is not null).Select(entry => ((string)entry["file"]!)[..^5])];

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_case_agrees_with_Solve(string name) => Check(Case(name), new Random(17));

    [Fact]
    public void Random_families_agree_with_Solve()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 24; trial++)
        {
            string[] names = trial % 2 == 0 ? ["a"] : ["a", "b"];
            string lines = (trial / 2 % 4) switch
            {
                0 => $"unknowns: x|{Linear()}*x^3 + x^2 + {Linear()}*x = {Linear()}|x*{Linear()} <= 1",
                1 => $"unknowns: x, y|x^2 + {Linear()}*y = 1|x*y + y = {Linear()}|x != 2*y",
                2 => $"for all: s|{(trial < 12 ? "hurwitz" : "schur")}(9*s^3 + {Linear()}*s^2 + {Linear()}*s + {Linear()})",
                _ => $"unknowns: x|for all: s|x^2 = {Linear()}|s^2 + x*s + {Linear()} >= 0",
            };
            Check(Parse($"parameters: {string.Join(", ", names)}|{lines}"), random);

            string Linear() => $"({random.Next(-3, 4)}{string.Concat(names.Select(name => $" + ({random.Next(-2, 3)})*{name}"))})";
        }
    }

    private static void Check(PolynomialSystem system, Random random)
    {
        RegionMap map = system.Regions();
        Partition partition = map.Partition;
        List<Rational[]> points = [.. Enumerable.Range(0, 12).Select(_ => Array.ConvertAll(partition.Window, Draw))];
        if (map.Parameters.Count == 1)
        {
            points.AddRange(map.Cells.SelectMany(cell => Beside(cell.To)).Select(value => new[] { value }));
        }
        else
        {
            // Both sides of each branch in each strip, and of each line between two strips.
            foreach (RegionCell[] strip in partition.Strips)
            {
                Rational x = strip[0].Sample[0];
                points.AddRange(PlaneCurve.Crossings(partition.Curves, x, default).Roots.SelectMany(Beside).Select(y => new[] { x, y }));
                points.AddRange(Beside(strip[0].To).Select(near => new[] { near, Draw(partition.Window[1]) }));
            }
        }

        // With two parameters, Find gives null rather than a cell with the wrong count.
        Assert.All(points, point => Assert.Equal(Count(system, point), Assert.IsType<RegionCell>(map.Find(point)).Count));
        Assert.All(map.Cells.Where(cell => cell.Sample.Count > 0), cell => Assert.Same(cell, map.Find([.. cell.Sample])));

        Rational Draw((double From, double To) window) => window.From + ((window.To - window.From) * ((2 * random.NextDouble()) - 0.5));
    }

    private static Rational[] Beside(AlgebraicNumber? value) =>
        value?.Enclose(64) is var (lower, upper) ? [lower - Step, upper + Step] : [];
}
