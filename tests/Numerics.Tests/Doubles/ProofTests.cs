using Rootsmith.Basics;
using Rootsmith.Doubles;
using Rootsmith.Language;
using Rootsmith.Matrices;
using Rootsmith.Planning;
using Rootsmith.Plans;
using Rootsmith.Scalars;
using static Rootsmith.Tests.Doubles.Codes;

namespace Rootsmith.Tests.Doubles;

/// <summary>The parts that the proofs rest on, each against exact arithmetic or a planted answer.</summary>
public class ProofTests
{
    private const string Dense = "unknowns: x, y\nparameters: a, b\n(a*x - b*y + 3^40)^3*(x - a)^2 = b^7\n(x - y + a*b/7)^4 = 1";

    [Fact]
    public void Rounding_errors_stay_within_their_bounds_in_every_arithmetic()
    {
        SystemDefinition system = SystemParser.Parse(Dense);
        var (code, random) = (Code(system), new Random(3));
        var (majorants, wide, triple) = (new Evaluator<Majorant>(code), new Evaluator<SimdWide>(code), new Evaluator<SimdTriple>(code));
        var plain = new Evaluator<SimdReal>(code);
        for (int trial = 0; trial < 200; trial++)
        {
            double[] point = [.. Enumerable.Range(0, 4).Select(_ => Math.ScaleB(random.NextDouble() - 0.5, random.Next(-20, 70)))];
            Run(majorants);
            Run(wide);
            Run(triple);
            Run(plain);
            foreach (int slot in code.Equations.Coefficients)
                plain.Slots[slot] = wide.Slots[slot].Rounded;
            plain.ComputeValues();
            for (int i = 0; i < 2; i++)
            {
                Polynomial equation = system.Equations[i] * system.Equations[i].CommonDenominator();
                Rational exact = equation.Evaluate(("a", point[0]), ("b", point[1]), ("x", point[2]), ("y", point[3]));
                AssertWithin(plain[i].Value[0]);
                AssertWithin(wide[i].High[0], wide[i].Low[0]);
                AssertWithin(triple[i].High[0], triple[i].Middle[0], triple[i].Low[0]);

                void AssertWithin(params double[] parts) => Assert.InRange(
                    Rational.Abs(parts.Aggregate(-exact, (sum, part) => sum + part)), Rational.Zero,
                        (Rational)(code.Error(parts.Length) * majorants[i].Value[0]));
            }

            void Run<T>(Evaluator<T> evaluator)
                where T : unmanaged, ISimdSum<T>
            {
                evaluator.Load(point.AsSpan(0, 2));
                (evaluator.Variables[0], evaluator.Variables[1]) = (T.Constant(point[2]), T.Constant(point[3]));
                evaluator.ComputeValues();
            }
        }
    }

    [Fact]
    public void Boxes_hold_planted_solutions_however_close_they_are()
    {
        // The solutions are x = a ± e and y = b x, with their conjugates absent.
        EquationCode code = Code(SystemParser.Parse("unknowns: x, y\nparameters: a, b, e\n(x - a)^2 = e^2\n3*y = b*x"));
        var (finder, random, proved) = (new SolutionFinder(code, [], 2), new Random(4), 0);
        for (int bits = 1; bits <= 60; bits++)
        {
            double a = 1 + random.NextDouble(), b = random.NextDouble(), e = Math.ScaleB(1 + random.NextDouble(), -bits);
            finder.Load([a, b, e]);
            finder.Certify([[a - (1.1 * e), a * b / 3], [a + (0.9 * e), a * b / 3]]);
            for (int box = 0; box < finder.Proved.BoxCount; box++, proved++)
            {
                Disc x = finder.Proved[box][0], y = finder.Proved[box][1];
                Rational root = (Rational)x.Real + x.Low > a ? (Rational)a + e : (Rational)a - e;
                Assert.True(finder.Proved.IsReal(box));
                Assert.InRange(Rational.Abs(root - x.Real - x.Low), Rational.Zero, (Rational)x.Radius);
                Assert.InRange(Rational.Abs((root * b / 3) - y.Real - y.Low), Rational.Zero, (Rational)y.Radius);
            }
        }

        // Two doubles separate roots down to about 2⁻³⁵, and nothing can below 2⁻⁵³.
        Assert.InRange(proved, 60, 106);
    }

    [Fact]
    public void A_further_step_with_the_same_factors_shrinks_the_box_and_keeps_the_solution()
    {
        EquationCode code = Code(SystemParser.Parse("unknowns: x, y\nparameters: a, b, e\n(x - a)^2 = e^2\n3*y = b*x"));
        var (plain, wide, majorants) = (new Evaluator<SimdReal>(code), new Evaluator<SimdWide>(code), new Evaluator<Majorant>(code));
        var (certifier, random, shrunk) = (new Certifier<SimdReal, SimdWide>(code, plain, wide, majorants), new Random(6), 0);
        for (int trial = 0; trial < 400; trial++)
        {
            double a = 1 + random.NextDouble(), b = random.NextDouble(), e = Math.ScaleB(1 + random.NextDouble(), -random.Next(1, 24));
            wide.Load([a, b, e]);
            majorants.Load([a, b, e]);
            foreach (int slot in code.Equations.Coefficients)
                plain.Slots[slot] = wide.Slots[slot].Rounded;
            double start = a + e + Math.ScaleB(random.NextDouble() - 0.5, -random.Next(24, 50));
            (plain.Variables[0], plain.Variables[1]) = (SimdReal.Constant(start), SimdReal.Constant(start * b / 3));
            certifier.Start();
            var (passed, before) = (certifier.Step(1, 1, out _), certifier.Errors[0][0]);
            if (certifier.Refine(passed) == 0)
                continue;

            Rational[] exact = [(Rational)a + e, ((Rational)a + e) * b / 3];
            for (int i = 0; i < 2; i++)
            {
                Rational error = exact[i] - certifier.Point[i].High[0] - certifier.Point[i].Low[0];
                Assert.InRange(Rational.Abs(error), Rational.Zero, (Rational)certifier.Errors[i][0]);
            }

            shrunk += certifier.Errors[0][0] < before / 100 ? 1 : 0;
        }

        Assert.InRange(shrunk, 100, 400);
    }

    [Fact]
    public void A_sparse_determinant_follows_the_recurrence_of_a_tridiagonal_matrix()
    {
        // Reversing 7 rows takes 21 exchanges of neighbours, which negates the determinant.
        const int N = 7;
        static int Entry(int i, int j) => Math.Abs(i - j) > 1 ? 0 : (2 * i) - (3 * j) + 8;
        static double Leading(int n) =>
            n <= 0 ? n + 1 : (Entry(n - 1, n - 1) * Leading(n - 1)) - (Entry(n - 1, n - 2) * Entry(n - 2, n - 1) * Leading(n - 2));
        int[] matrix = [.. Enumerable.Range(0, N * N).Select(place => Entry(N - 1 - (place / N), place % N))];
        var determinant = Assert.IsType<SparseDeterminant>(SparseDeterminant.Expand(Array.ConvertAll(matrix, entry => entry == 0), N));
        SimdArray<SimdReal> slots = determinant.CreateSlots<SimdReal>();
        for (int i = 0; i < determinant.Entries.Length; i++)
            slots.Span[Plans.Plan.FirstParameter + i] = SimdReal.Constant(matrix[determinant.Entries[i]]);
        Assert.Equal(-Leading(N), determinant.Evaluate(slots).Value[0]);
        Assert.Null(SparseDeterminant.Expand(new bool[N * N], N));
    }

    [Fact]
    public void One_solution_is_not_counted_twice_and_a_near_miss_not_at_all()
    {
        var finder = new SolutionFinder(Code(SystemParser.Parse("unknowns: x\nparameters: e\n(x - 1)^2 + e = 0")), [], 2);
        finder.Load([-0.25]);
        Assert.False(finder.Certify([[1.5], [new Complex(1.501, 0.001)]]));
        Assert.Equal(1, finder.Proved.SolutionCount);

        finder.Load([1e-35]);
        Assert.False(finder.Certify([[1 + 1e-15], [1 - 1e-15]]));
        Assert.Equal(0, finder.Proved.SolutionCount);
    }

    [Fact]
    public void Rounding_noise_in_a_huge_value_does_not_show_that_it_is_not_zero()
    {
        var finder = new SolutionFinder(Code(SystemParser.Parse("unknowns: x\nparameters: a\nx^2 = -2\na*x^2 + 2a + x^4 != 4")), [], 2);
        finder.Load([1e200]);
        Assert.False(finder.Certify([[new Complex(0, Math.Sqrt(2))]]));
    }

    [Fact]
    public void Both_bounds_cover_the_exact_inverse_of_a_Hilbert_matrix()
    {
        // The entries of the inverse are known products of binomials. The rows are given in reverse, so that some are exchanged.
        const int N = 6;
        static long Choose(int n, int k) => k == 0 ? 1 : Choose(n - 1, k - 1) * n / k;
        double[] exact = [.. Enumerable.Range(1, N).Select(i => (double)Enumerable.Range(1, N).Sum(j =>
            (i + j - 1) * Choose(N + i - 1, N - j) * Choose(N + j - 1, N - i) * Choose(i + j - 2, i - 1) * Choose(i + j - 2, i - 1)))];
        var factors = new SimdLu<SimdReal>(N);
        for (int entry = 0; entry < N * N; entry++)
            factors.Matrix[entry] = SimdReal.Constant(1.0 / (N - (entry / N) + (entry % N)));
        Vector<double>[] coarse = [.. Enumerable.Repeat(Vector<double>.One, N)], sharp = [.. coarse], none = new Vector<double>[N];
        Assert.Equal(SimdAccess.All, factors.Factor(coarse));
        factors.Bound(coarse, none);
        factors.BoundSharply(sharp, none);
        for (int i = 0; i < N; i++)
        {
            Assert.InRange(sharp[i][0] / exact[i], 1 - 1e-8, 1 + 1e-4);
            Assert.InRange(coarse[i][0] / exact[i], 1 - 1e-8, double.MaxValue);
        }
    }

    [Theory]
    [InlineData(1, 2, 3, 4, true)]
    [InlineData(0, 1, 1, 0, true)]
    [InlineData(0.1, 0.2, 0.2, 0.4, false)]
    [InlineData(3e-320, 1e300, 3e-320, 1e300, false)]
    [InlineData(0.1, 0.3, 1, 3, true)]
    public void Pivots_exist_just_where_the_determinant_is_not_zero(double a, double b, double c, double d, bool expected)
    {
        DoublePlan plan = Plan("unknowns: x, y\nparameters: a, b, c, d\na*x + b*y = 1\nc*x + d*y = 2");
        var replay = new Replay<SimdResidue>(new EliminationCode(plan.Eliminations[0], null));
        Assert.Equal(expected, replay.HasPivots([a, b, c, d]));
    }

    [Fact]
    public void Each_way_to_prove_further_equations_is_taken_where_it_fits()
    {
        Assert.Equal(7, Plan(CaseFiles.Text("measured", "relpose5.poly")).Equations.Counts.SyzygySize);

        // The third equation is x⁷ times the first plus y⁷ times the second, which is too high a degree for an identity to be found.
        DoublePlan implied = Plan("unknowns: x, y\nparameters: a\nx^2 = a\ny^2 = x\nx^7*(x^2 - a) + y^7*(y^2 - x) = 0");
        Assert.Equal((4, default(ValueCounts), null), (implied.Count, implied.Equations.Counts, implied.Square));

        DoublePlan excluding = Plan("unknowns: x\nparameters: a\n(x - a)*(x^4 + 1) = 0\n(x - a)*(x^5 + a) = 0");
        Assert.Equal((5, 1), (excluding.Count, excluding.Equations.Counts.Extra));
        Assert.Equal(excluding.Write(), DoublePlan.Read(excluding.Write())?.Write());
        Assert.Null(DoublePlan.Read([.. excluding.Write().SkipLast(1), 0]));
    }

    private static DoublePlan Plan(string text)
    {
        var (system, meter) = (SystemParser.Parse(text), new WorkMeter(default));
        return Assert.IsType<DoublePlan>(
            DoublePlanner.Learn(system, Planner.Learn(new Ideal(system), null, PlanningEffort.RunTime, meter).Plan, null, meter));
    }
}
