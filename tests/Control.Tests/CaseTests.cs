using System.Text.Json;

namespace Rootsmith.Tests;

/// <summary>
/// Stored problems with answers to 30 digits. Those of control-hard.json come from PARI/GP at 1100 digits: factors from the roots, and
/// regulators from the matrix sign function.
/// </summary>
public class CaseTests
{
    private static readonly Dictionary<string, Case> Cases =
        Read("control.json").Concat(Read("control-hard.json")).ToDictionary(c => c.Name);

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_case_is_answered_to_the_last_bit_or_refused(string name)
    {
        Case problem = Cases[name];
        if (problem.Expected is null)
        {
            Assert.Throws<InvalidInputException>(() => problem.Input is null ? problem.Regulator() : problem.Factor());
        }
        else if (problem.Input is not null)
        {
            Promise.Holds(problem.Expected.Select(Rational.Parse), problem.Factor());
        }
        else
        {
            LqrResult result = problem.Regulator();
            Promise.Holds(problem.Expected.Select(Rational.Parse), result.Gain);
            if (problem is { Cost: { } cost, Polynomial: { } polynomial })
                Promise.Holds(cost.Concat(polynomial).Select(Rational.Parse), [.. result.GetCost().Flat(), .. result.ClosedLoopPolynomial]);
        }
    }

    private static Case[] Read(string file) => JsonSerializer.Deserialize<Case[]>(
        CaseFiles.Text(file), JsonSerializerOptions.Web)!;

    private sealed record Case(
        string Name, string Call, double[]? Input, double[][] A, double[] B, double[][] Q, double R,
        string[]? Expected, string[]? Cost, string[]? Polynomial)
    {
        private bool IsContinuous => Call.EndsWith("Continuous", StringComparison.Ordinal);

        public double[] Factor() => Build.Factor(Input!, IsContinuous);

        public LqrResult Regulator() =>
            Build.Regulator(Build.Square(B.Length, (i, j) => A[i][j]), B, Build.Square(B.Length, (i, j) => Q[i][j]), R, IsContinuous);
    }
}
