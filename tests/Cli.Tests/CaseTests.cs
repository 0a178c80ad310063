using System.Text.Json.Nodes;

namespace Rootsmith.Tests;

/// <summary>The recorded cases, whose answers come from other programs.</summary>
public class CaseTests
{
    private const int Prime = 2147483647;

    public static TheoryData<string, int, string> Cases()
    {
        TheoryData<string, int, string> cases = [];
        foreach (string folder in new[] { "hard", "typed", "papers", "written", "misread", "optima", "feasible" })
        {
            foreach (var (index, entry) in CaseFiles.Expected(folder).Index().Where(item => item.Item["closedForm"] is null))
                cases.Add(folder, index, (string)entry["file"]!);
        }

        return cases;
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_answer_is_the_recorded_one(string folder, int index, string file)
    {
        JsonNode entry = CaseFiles.Expected(folder)[index];
        string[] extra = entry["isolated"] is not null ? ["--isolated"] : entry.AsObject().ContainsKey("any") ? ["--any"] : [];
        string[] command = entry["basis"] is null ? ["solve", .. extra] : ["basis", "--order", (string)entry["order"]!];
        IEnumerable<string> values = entry["set"]?.AsObject().Select(pair => $"--set={pair.Key}={pair.Value}") ?? [];
        var run = Run.Of([.. command, CaseFiles.PathOf(folder, file), .. values, "--json"]);
        if (entry["refused"] is { } refused)
        {
            Assert.Equal(((int)refused["exit"]!, ""), (run.Exit, run.Output));
            string place = CaseFiles.PathOf(folder, file) + (refused["line"] is { } line ? $"({line}," : "");
            Assert.StartsWith(place, run.Error, StringComparison.Ordinal);
        }
        else if (entry["basis"] is { } basis)
        {
            CheckBasis(basis, run.Json);
        }
        else if (extra is ["--any"])
        {
            CheckPoint(entry["any"], run.Json["any"]);
        }
        else if (entry["orRefused"] is null || run.Exit != 2)
        {
            CheckSolutions(entry["solve"]!.AsObject(), run.Json);
            if (entry["isolated"] is JsonObject isolated)
                CheckSolutions(isolated, run.Json["isolated"]!);
        }
    }

    private static void CheckSolutions(JsonObject expected, JsonNode actual)
    {
        foreach (var (key, value) in expected.Where(pair => pair.Key != "real"))
        {
            if (key == "optimum")
                CheckSolutions(value!.AsObject(), actual[key]!);
            else if (key == "value" && value is not null)
                Assert.True(IsClose(actual[key]!, value), $"The optimum is {actual[key]}.");
            else
                Assert.Equal(value?.ToString(), actual[key]?.ToString());
        }

        if (expected["real"] is not JsonArray points)
            return;

        List<JsonNode> left = [.. actual["real"]!.AsArray().Select(solution => solution!["values"]!)];
        Assert.All(points, point =>
            Assert.True(left.Remove(left.Find(found => point!.AsObject().All(x => IsClose(found[x.Key]!, x.Value!)))!)));
        Assert.Empty(left);

        static bool IsClose(JsonNode found, JsonNode wanted) =>
            Rational.Abs(Rational.Parse((string)found!) - Rational.Parse((string)wanted!))
            <= Rational.Abs(Rational.Parse((string)wanted!)) / 1e25;
    }

    /// <summary>The conditions are polynomials, in which cos_a and sin_a stand for those of an angle a.</summary>
    private static void CheckPoint(JsonNode? conditions, JsonNode? actual)
    {
        Assert.Equal(conditions is null, actual is null);
        if (conditions is null)
            return;
        Dictionary<string, Rational> point = [];
        foreach (var (name, digits) in actual!["values"]!.AsObject())
        {
            Rational value = point[name] = Rational.Parse((string)digits!);
            (point[$"sin_{name}"], point[$"cos_{name}"]) = Math.SinCos(value.ToDouble());
        }

        Assert.All(Values("zero"), value => Assert.Equal(0, value, 1e-12));
        Assert.All(Values("nonNegative"), value => Assert.True(value >= -1e-25));
        Assert.All(Values("positive"), value => Assert.True(value > 0));

        IEnumerable<double> Values(string kind) =>
            conditions[kind]!.AsArray().Select(text => Polynomial.Parse((string)text!).Evaluate(point).ToDouble());
    }

    // The fingerprint is the sum of the elements at a fixed point, modulo a prime.
    private static void CheckBasis(JsonNode expected, JsonNode actual)
    {
        var point = actual["unknowns"]!.AsArray().Index()
            .ToDictionary(x => (string)x.Item!, x => (Rational)BigInteger.ModPow(x.Index + 3, 11, Prime));
        Rational[] values = [.. actual["basis"]!.AsArray().Select(element => Polynomial.Parse((string)element!).Evaluate(point))];
        Assert.Equal((int)expected["size"]!, values.Length);
        Assert.Equal(0, (values.Aggregate((a, b) => a + b) - (long)expected["fingerprint"]!).Numerator % Prime);
    }
}
