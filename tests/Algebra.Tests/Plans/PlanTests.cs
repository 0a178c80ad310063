using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Modular;
using Rootsmith.Planning;
using Rootsmith.Plans;

namespace Rootsmith.Tests.Plans;

public class PlanTests
{
    [Fact]
    public void The_spectral_plan_gives_Kimuras_minimal_polynomial()
    {
        // Equation (2) of the paper at a0 = -64, a2 = 84, a4 = -21.
        BigInteger a0 = -64, a2 = 84, a4 = -21, square = (a4 * a4) - (4 * a2);
        BigInteger[] expected = [square * square, 0, (4 * a4 * square) + (64 * a0), 0, (6 * a4 * a4) - (8 * a2), 0, 4 * a4, 0, 1];
        SolvingPlan plan = Learn(Case("families/spectral3.poly"), [0, 0, 1]);

        Assert.True(RurProblem.TrySolve(plan, [a0, a2, a4], null, default, out IntegerRur? rur));
        Assert.Equal(expected, rur!.Minimal);
    }

    [Fact]
    public void A_double_root_trips_the_guards() =>
        Assert.False(RurProblem.TrySolve(Learn(SystemParser.Parse("unknowns: x\nparameters: a\nx^2 = a")), [0], null, default, out _));

    [Theory]
    [InlineData("families/p3p.poly")]
    [InlineData("families/cyclic6.poly")]
    [InlineData("families/spectral7.poly")]
    [InlineData("families/quadrics6.poly")]
    [InlineData("hard/fat-point.poly")]
    public void A_stored_plan_gives_a_representation_that_satisfies_the_equations(string file)
    {
        SystemDefinition system = Case(file);
        var random = new Random(1);
        Rational[] values = [.. system.Parameters.Select(_ => (Rational)random.Next(2, 99))];
        SolvingPlan plan = PlanFormat.Read(PlanFormat.Write(Learn(system)))!;
        Assert.True(RurProblem.TrySolve(plan, values, null, default, out IntegerRur? rur));

        // Substitutes at every root of f modulo small primes, which the solver never uses.
        SystemDefinition member = system.Substitute(values);
        int roots = 0;
        foreach (uint prime in Enumerable.Range(1000, 400).Select(n => (uint)n).Where(Primes.IsPrime))
        {
            var field = new PrimeField(prime);
            var minimal = ResiduePolynomial.Of(field, rur!.Minimal);
            uint[] f = minimal.Coefficients, derivative = minimal.Derivative().Coefficients;
            for (uint t = 0; t < prime && f.Length == rur.Minimal.Length; t++)
            {
                if (At(field, f, t) != 0 || At(field, derivative, t) == 0 || rur.Coordinates.Any(c => field.Residue(c.Denominator) == 0))
                    continue;
                Dictionary<string, Rational> point = member.Unknowns.Zip(rur.Coordinates).ToDictionary(
                    pair => pair.First,
                    pair => (Rational)field.Residue(
                        At(field, Array.ConvertAll(pair.Second.Numerators, field.Residue), t),
                        pair.Second.Denominator * At(field, derivative, t))!.Value);
                Assert.All(member.Equations, equation => Assert.Equal(0u, field.Residue(equation.Evaluate(point).Numerator)));
                roots++;
            }
        }

        Assert.True(roots > 10, $"only {roots} roots were tried");
    }

    [Fact]
    public void Damaged_tables_are_not_read()
    {
        byte[] bytes = PlanFormat.Write(Learn(Case("families/p3p.poly")));
        for (int i = 0; i < bytes.Length; i += 7)
        {
            Assert.Null(PlanFormat.Read([.. bytes[..i], (byte)(bytes[i] ^ 1), .. bytes[(i + 1)..]]));
            Assert.Null(PlanFormat.Read(bytes[..i]));
        }
    }

    [Fact]
    public void Lists_of_numbers_come_back_as_written()
    {
        int[] values = [5, 6, 7, 8, 9, 3, -4, -3, 1 << 26, 0, 0, 1, 2, 3];
        var writer = new PlanWriter();
        writer.Ints(values);
        Assert.Equal(values, new PlanReader(writer.Finish()).Ints());
    }

    private static uint At(PrimeField field, uint[] polynomial, uint t) =>
        Enumerable.Reverse(polynomial).Aggregate(0u, (sum, coefficient) => field.MultiplyAdd(sum, t, coefficient));

    private static SystemDefinition Case(string file) => SystemParser.Parse(CaseFiles.Text(file));

    private static SolvingPlan Learn(SystemDefinition system, int[]? form = null) =>
        Planner.Learn(new Ideal(system), null, PlanningEffort.RunTime, new WorkMeter(default), form)!.Plan;
}
