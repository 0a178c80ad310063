using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Language;
using Rootsmith.Planning;

namespace Rootsmith.Tests.Orders;

internal static class Systems
{
    public static Ideal Parse(string unknowns, params string[] lines) =>
        new(SystemParser.Parse($"unknowns: {unknowns}\n{string.Join("\n", lines)}"));

    public static Ideal Case(string path) =>
        new(SystemParser.Parse(CaseFiles.Text(path)));

    /// <summary>For each m, the sum of u(|l|) u(|m - l|) over all l is u(m); and the sum of all u(|l|) is 1.</summary>
    public static Ideal Katsura(int n)
    {
        int[] range = [.. Enumerable.Range(-n, (2 * n) + 1)];
        return Parse(
            string.Join(", ", Enumerable.Range(0, n + 1).Select(U)),
            [
                $"{string.Join(" + ", range.Select(U))} = 1",
                .. Enumerable.Range(0, n).Select(m => $"{string.Join(" + ", range.Select(l => $"{U(l)}*{U(m - l)}"))} = {U(m)}"),
            ]);

        string U(int i) => Math.Abs(i) <= n ? $"u{Math.Abs(i)}" : "0";
    }

    public static Sample Sample(Ideal ideal)
    {
        var random = new SplitMix(1);
        return Groebner.Sample.Draw(ref random, ideal.Parameters.Length);
    }

    public static Equation[] Equations(Ideal ideal) => Equation.At(Sample(ideal), ideal.Generators, ideal.UnknownCount);
}
