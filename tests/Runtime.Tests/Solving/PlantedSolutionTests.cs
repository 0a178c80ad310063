using Rootsmith.Matrices;

namespace Rootsmith.Tests.Solving;

public class PlantedSolutionTests
{
    private static readonly string[] Names = ["x", "y", "z"];

    [Fact]
    public void A_planted_point_is_found_among_all_the_others()
    {
        var random = new Random(1);
        for (int round = 0; round < 40; round++)
        {
            string[] names = Names[..random.Next(1, 4)];
            Dictionary<string, Rational> point =
                names.ToDictionary(name => name, _ => new Rational(random.Next(-50, 50), random.Next(1, 9)));
            int[] degrees = [.. names.Select(_ => random.Next(1, 4))];
            Polynomial[] dense = [.. degrees.Select(degree => Dense(random, names, degree))];

            SolveResult result = Solve(names, dense.Select(f => f - f.Evaluate(point)));

            Assert.Equal(degrees.Aggregate((a, b) => a * b), result.CountWithMultiplicity);
            Assert.Single(result.Real, solution =>
                names.All(name => solution[name].TryGetRational(out Rational value) && value == point[name]));
        }
    }

    [Fact]
    public void Multiplicities_survive_a_change_of_coordinates()
    {
        // In u = x + a y + b z, v = y + c z and z, the system is a grid of points whose multiplicities multiply.
        var random = new Random(2);
        for (int round = 0; round < 25; round++)
        {
            Polynomial x = Polynomial.Variable("x"), y = Polynomial.Variable("y"), z = Polynomial.Variable("z");
            Polynomial[] forms = [x + (random.Next(-2, 3) * y) + (random.Next(-2, 3) * z), y + (random.Next(-2, 3) * z), z];
            int[][] powers = [.. forms.Select(_ => Enumerable.Range(0, random.Next(1, 3)).Select(_ => random.Next(1, 4)).ToArray())];
            Polynomial[] equations =
                [.. forms.Select((form, i) => powers[i].Select((power, root) => (form - root).Pow(power)).Aggregate((a, b) => a * b))];

            SolveResult result = Solve(Names, equations);

            Assert.Equal(powers.Aggregate(1, (count, roots) => count * roots.Length), result.Count);
            Assert.Equal(powers.Aggregate(1, (count, roots) => count * roots.Sum()), result.CountWithMultiplicity);
            Assert.Equal(result.Count, result.Real.Count);
            foreach (RealSolution solution in result.Real)
            {
                Dictionary<string, Rational> point = Names.ToDictionary(name => name, name => Exactly(solution[name]));
                Assert.Equal(
                    forms.Select((form, i) => powers[i][(int)form.Evaluate(point).Numerator]).Aggregate((a, b) => a * b),
                    solution.Multiplicity);
            }
        }
    }

    [Theory]
    [InlineData("a*x^2 + b*x*y + c; x*y + b*y^2 - a*x = 1")]
    [InlineData("(x - a)^2; (y^2 - b*x - c)^2")]
    [InlineData("x^2 + y^2 = a; (x - b)/(y - c) = x; x >= y")]
    [InlineData("a*x + b*y = c; b*x + c*y = a; c*x + a*y = b")]
    [InlineData("x^2 = a*sqrt(2); y/b = c + x")]
    [InlineData("a*x*y = b; c != 1")]
    public void A_family_agrees_with_its_members_at_all_small_values(string equations)
    {
        // Zeros, ones and repeats are the values that trip guards.
        var family = PolynomialSystem.Parse(
            "unknowns: x, y\nparameters: a, b, c\n" + equations.Replace("; ", "\n", StringComparison.Ordinal));
        foreach (int code in Enumerable.Range(0, 64))
        {
            Dictionary<string, Rational> values = new() { ["a"] = (code % 4) - 1, ["b"] = (code / 4 % 4) - 1, ["c"] = (code / 16) - 1 };
            Assert.Equal(Describe(family.Substitute(values).Solve()), Describe(family.Solve(values)));
        }
    }

    [Fact]
    public void Threads_and_orders_change_nothing()
    {
        var random = new Random(3);
        Polynomial[] equations = [.. Names.Select(_ => Dense(random, Names, 2) + (BigInteger.Pow(7, 90) * Dense(random, Names, 2)))];
        PolynomialSystem system = Parse(Names, equations);
        string expected = Describe(system.Solve());

        Assert.Equal(expected, Describe(system.Solve(new SolveOptions { Threads = 2 })));
        Assert.All(["lex", "grevlex", "z>>x>y"], order => Assert.Equal(expected, Describe(system.WithOrder(order).Solve())));
    }

    [Fact]
    public void A_batch_keeps_its_order()
    {
        var system = PolynomialSystem.Parse("unknowns: x\nparameters: a\nx^2 = a^2\nx >= 0");
        var results = system.SolveMany(Enumerable.Range(-20, 41).Select(a => new Rational[] { a }), new SolveOptions { Threads = 2 });
        Assert.Equal(
            Enumerable.Range(-20, 41).Select(a => (double)Math.Abs(a)),
            results.Select(result => result.Real.Single()["x"].ToDouble()));
    }

    [Fact]
    public void A_batch_can_keep_one_number_from_each_result()
    {
        var system = PolynomialSystem.Parse("unknowns: x\nparameters: a\nx^2 = a");
        var counts = system.SolveMany([[-1], [0], [2]], result => result.Real.Count, new SolveOptions { Threads = 2 });
        Assert.Equal([0, 1, 2], counts);
    }

    private static Rational Exactly(AlgebraicNumber number) =>
        number.TryGetRational(out Rational value) ? value : throw new InvalidOperationException();

    private static string Describe(SolveResult result) =>
        result.Kind == SolutionKind.Infinite
            ? $"{result}"
            : $"{result}: {string.Join("; ", result.Real.Select(solution => $"{solution:G30}"))}";

    private static PolynomialSystem Parse(string[] names, IEnumerable<Polynomial> equations) =>
        PolynomialSystem.Parse($"unknowns: {string.Join(", ", names)}\n{string.Join("\n", equations)}");

    private static SolveResult Solve(string[] names, IEnumerable<Polynomial> equations) => Parse(names, equations).Solve();

    private static Polynomial Dense(Random random, string[] names, int degree) => names.Length == 0
        ? random.Next(1, 1000) * ((2 * random.Next(2)) - 1)
        : Enumerable.Range(0, degree + 1)
            .Select(power => Polynomial.Variable(names[0]).Pow(power) * Dense(random, names[1..], degree - power))
            .Aggregate((a, b) => a + b);
}
