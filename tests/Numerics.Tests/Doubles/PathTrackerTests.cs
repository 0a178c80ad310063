using Rootsmith.Doubles;
using Rootsmith.Language;
using static Rootsmith.Tests.Doubles.Codes;

namespace Rootsmith.Tests.Doubles;

/// <summary>The ends of the paths, before any proof refines them, against solutions in closed form.</summary>
public class PathTrackerTests
{
    // The last step may correct a point by a quarter, twice with a contraction of 0.16. That leaves 0.25 · 0.16² of it.
    private const double Tolerance = 0.0064;

    // There are fewer paths than lanes, as many, and more than fill a whole number of vectors.
    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 2)]
    [InlineData(4, 2)]
    [InlineData(7, 5)]
    public void Paths_from_the_roots_of_unity_reach_every_solution_on_every_arc(int m, int n)
    {
        EquationCode code = Powers(m, n);
        var tracker = new PathTracker(code, m * n);
        for (int attempt = 0; attempt < Homotopy.Attempts; attempt++)
        {
            var ends = new PointList(m * n, 2);
            Assert.True(tracker.Track(new Homotopy(code, [3, -5], null, attempt), ends, default));
            AssertPoints(Solutions(m, n, 3, -5), ends, Tolerance);
        }
    }

    // On the real line from a = 1 to a = -2 all solutions would meet, at a = 0.
    [Theory]
    [InlineData(-2, 7)]
    [InlineData(1e9, -1e6)]
    [InlineData(1e-9, 1e-6)]
    public void Paths_from_another_member_go_around_multiple_solutions(double a, double b)
    {
        var (code, start, ends) = (Powers(3, 3), new PointList(9, 2), new PointList(9, 2));
        foreach (Complex[] point in Solutions(3, 3, 1, 2))
            start.Add(point);
        var homotopy = new Homotopy(code, [a, b], new SolvedMember([1, 2], start), 0) { AllowsNoLoss = true };
        Assert.True(new PathTracker(code, 9).Track(homotopy, ends, default));
        AssertPoints(Solutions(3, 3, a, b), ends, Tolerance);
    }

    [Fact]
    public void Paths_to_infinity_are_dropped_or_end_the_attempt()
    {
        // The degrees allow four solutions, and two of them are at infinity.
        EquationCode code = Code(SystemParser.Parse("unknowns: x, y\nparameters: a\nx*y = a\nx^2 = 4"));
        var (tracker, ends) = (new PathTracker(code, 4), new PointList(4, 2));
        Assert.False(tracker.Track(new Homotopy(code, [6], null, 0) { AllowsNoLoss = true }, ends, default));
        Assert.True(tracker.Track(new Homotopy(code, [6], null, 0), ends, default));
        AssertPoints([[2, 3], [-2, -3]], ends, Tolerance);
    }

    [Fact]
    public void Tracking_can_be_cancelled()
    {
        EquationCode code = Powers(2, 2);
        Assert.Throws<OperationCanceledException>(
            () => new PathTracker(code, 4).Track(new Homotopy(code, [3, 5], null, 0), new PointList(4, 2), new CancellationToken(true)));
    }

    private static EquationCode Powers(int m, int n) =>
        Code(SystemParser.Parse($"unknowns: x, y\nparameters: a, b\n(x + y)^{m} = a\n(x - 2*y)^{n} = b"));

    private static Complex[][] Solutions(int m, int n, double a, double b) =>
        [.. Roots(a, m).SelectMany(u => Roots(b, n).Select(v => new[] { ((2 * u) + v) / 3, (u - v) / 3 }))];

    private static IEnumerable<Complex> Roots(double value, int n) =>
        Enumerable.Range(0, n).Select(k => Complex.Pow(value, 1.0 / n) * Complex.FromPolarCoordinates(1, Math.Tau * k / n));
}
