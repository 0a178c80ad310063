using System.Text.Json;

namespace Rootsmith.Benchmarks.Speed;

/// <summary>One member of a family.</summary>
internal sealed record Instance(string Name, PolynomialSystem System, Rational[] Values)
{
    public static string PathOf(string file) => Path.Combine(AppContext.BaseDirectory, "families", file);

    /// <summary>The member that the reference cases list.</summary>
    public static Instance Listed(string name)
    {
        using var cases = JsonDocument.Parse(File.ReadAllText(PathOf("expected.json")));
        JsonElement set = cases.RootElement.EnumerateArray()
            .First(entry => entry.GetProperty("file").GetString() == $"{name}.poly").GetProperty("set");
        PolynomialSystem system = Families.Named(name);
        return new(name, system, [.. system.Parameters.Select(parameter => Rational.Parse(set.GetProperty(parameter).ToString()))]);
    }

    /// <summary>Another member, whose numerators and denominators start as these do and have so many times the digits.</summary>
    public Instance Lengthened(int times, Random random)
    {
        var values = Values.Select(value => new Rational(Lengthen(value.Numerator), value.IsInteger ? 1 : Lengthen(value.Denominator)));
        return this with { Values = [.. values] };

        BigInteger Lengthen(BigInteger number) =>
            Enumerable.Range(0, (times - 1) * $"{BigInteger.Abs(number)}".Length)
                .Aggregate(number, (longer, _) => (10 * longer) + random.Next(10));
    }

    /// <summary>What is timed: a solve, and every real coordinate as a double.</summary>
    public SolveResult Solve(int threads = 1)
    {
        SolveResult result = System.Solve(Values, new SolveOptions { Threads = threads });
        foreach (RealSolution solution in result.Real)
        {
            for (int i = 0; i < solution.Unknowns.Count; i++)
                _ = solution[i].ToDouble();
        }

        return result;
    }

    /// <summary>The member in msolve's format.</summary>
    public string ToMsolve()
    {
        IEnumerable<string> equations = System.Definition.Substitute(Values).Equations
            .Select(equation => $"{equation}".Replace(" ", "", StringComparison.Ordinal));
        return $"{string.Join(",", System.Unknowns)}\n0\n{string.Join(",\n", equations)}\n";
    }
}
