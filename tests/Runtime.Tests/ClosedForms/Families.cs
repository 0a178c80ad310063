using Rootsmith.Language;

namespace Rootsmith.Tests.ClosedForms;

internal static class Families
{
    public static PolynomialSystem Case(string file) => PolynomialSystem.Load(CaseFiles.PathOf(file));

    public static PolynomialSystem Spectral(int degree) =>
        PolynomialSystem.Parse(new SpectralFamily(degree, IsDiscrete: false).Text());

    public static PolynomialSystem Of(string unknowns, string parameters, params IEnumerable<string> lines) => PolynomialSystem.Parse(
        $"unknowns: {unknowns}\n{(parameters.Length == 0 ? "" : $"parameters: {parameters}\n")}{string.Join('\n', lines)}");

    public static Polynomial P(string text) => Polynomial.Parse(text);

    /// <summary>Equal up to a constant factor.</summary>
    public static void AssertAssociates(Polynomial expected, Polynomial actual) =>
        Assert.Equal(expected / expected.Terms[0].Coefficient, actual / actual.Terms[0].Coefficient);
}
