namespace Rootsmith.Tests;

/// <summary>A line and a conic, with a divisor and an inequality: small values trip every kind of guard.</summary>
[PolynomialSystem("""
    unknowns: x, y
    parameters: a, b, c
    a*x^2 + b*x*y + y^2 = c
    x/(y - a) = b + sqrt(2)
    y >= c - 2
    """)]
internal static partial class Conic;

/// <summary>Its general member has double solutions.</summary>
[PolynomialSystem("unknowns: x, y\nparameters: a, b\n(x^2 - a)^2 = 0\nb*y^2 + y = x", Order = "y>>x")]
internal static partial class Doubled;

/// <summary>The plan from the build, and a plan made for the values alone, give the same answer.</summary>
public class RouteTests
{
    private static readonly Dictionary<string, PolynomialSystem> Solvers = new()
    {
        [nameof(Conic)] = Conic.PolynomialSystem,
        [nameof(Doubled)] = Doubled.PolynomialSystem,
        [nameof(MotorLqr)] = MotorLqr.PolynomialSystem,
        [nameof(P3p)] = P3p.PolynomialSystem,
        [nameof(Spectral3)] = Spectral3.PolynomialSystem,
        [nameof(Spectral4)] = Spectral4.PolynomialSystem,
    };

    public static TheoryData<string> Names => [.. Solvers.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Both_routes_agree(string name)
    {
        var (family, random, routes) = (Solvers[name], new Random(7), new HashSet<SolveRoute>());
        for (int trial = 0; trial < 40; trial++)
        {
            int size = trial % 2 == 0 ? 2 : 1000;
            var values = family.Parameters.ToDictionary(
                parameter => parameter,
                _ => new Rational(random.Next(-size, size + 1), random.Next(1, size)));
            SolveResult generated = family.Solve(values), general = family.Substitute(values).Solve();
            Assert.Equal(SolveRoute.General, general.Route);
            Assert.Equal(Describe(general), Describe(generated));
            routes.Add(generated.Route);
        }

        Assert.Equal([SolveRoute.Generated, SolveRoute.General], routes.Order());
    }

    [Fact]
    public void Many_instances_keep_their_order_on_several_threads()
    {
        // g(s) = (s + k)(s + 2k)(s + 4k).
        int[] scales = [.. Enumerable.Range(1, 12)];
        var instances = scales.Select(k => new Rational[] { -64 * Rational.Pow(k, 6), 84 * Rational.Pow(k, 4), -21 * k * k });
        var results = Spectral3.SolveMany(instances, new SolveOptions { Threads = 4 });
        Assert.Equal(scales.Select(k => 7.0 * k), results.Select(result => result.Real.Max(solution => solution.B2.ToDouble())));
    }

    [Fact]
    public void Options_and_errors_pass_through()
    {
        Assert.ThrowsAny<OperationCanceledException>(
            () => Spectral3.Solve(1, 2, 3, new SolveOptions { CancellationToken = new(canceled: true) }));
        Assert.Equal("ROOT020", Assert.Throws<InvalidInputException>(() => Spectral3.Solve([1, 2])).Id);
    }

    private static string[] Describe(SolveResult result) =>
        [$"{result}", .. result.Kind == SolutionKind.Infinite ? [] : result.Real.Select(solution => solution.ToString("G30", null))];
}
