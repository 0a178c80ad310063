namespace Rootsmith.Tests.Regions;

internal static class Maps
{
    /// <summary>A system from its lines, which a bar separates.</summary>
    public static PolynomialSystem Parse(string lines) => PolynomialSystem.Parse(lines.Replace('|', '\n'));

    public static PolynomialSystem Case(string name) => PolynomialSystem.Load(CaseFiles.PathOf("regions", name + ".poly"));

    public static int? Count(PolynomialSystem system, params Rational[] values) =>
        system.Solve(values.AsSpan()) is { Kind: not SolutionKind.Infinite } result ? result.Real.Count : null;
}
