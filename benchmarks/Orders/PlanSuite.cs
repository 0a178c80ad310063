using Rootsmith.Basics;
using Rootsmith.Exact;
using Rootsmith.Language;
using Rootsmith.Planning;
using Rootsmith.Plans;

namespace Rootsmith.Benchmarks;

/// <summary>
/// Inputs that could be far slower than their ordinary neighbours, each against such a neighbour; and what the check costs.
/// </summary>
internal static class PlanSuite
{
    private const int Rounds = 5;

    private const string Arm = """
        unknowns: c1, s1, c2, s2
        parameters: x, y
        0.4*c1 + 0.3*(c1*c2 - s1*s2) = x
        0.4*s1 + 0.3*(s1*c2 + c1*s2) = y
        c1^2 + s1^2 = 1
        c2^2 + s2^2 = 1
        """;

    private const string StraightWrist = """
        unknowns: q[1..6]
        R(t) := [cos(t), -sin(t), 0, 0; sin(t), cos(t), 0, 0; 0, 0, 1, 0; 0, 0, 0, 1]
        L(t, d, a, w) := R(t)*[1, 0, 0, a; 0, cos(w), -sin(w), 0; 0, sin(w), cos(w), d; 0, 0, 0, 1]
        A := L(q[1], 0, 0, pi/2)*L(q[2], 0, 0.5, 0)*L(q[3], 0.1, 0.05, -pi/2)
        A*L(q[4], 0.4, 0, pi/2)*L(q[5], 0, 0, -pi/2)*R(q[6]) = [eye(3), [0.55; -0.1; 0.4]; 0, 0, 0, 1]
        """;

    private const string InAngles = """
        unknowns: a, b, c, d
        h(n) := cos(n*a) + cos(n*b) + cos(n*c) + cos(n*d)
        h(1) = 2.6; h(5) = 0; h(7) = 0; h(11) = 0
        sin(a) > 0; sin(b) > 0; sin(c) > 0; sin(d) > 0; cos(a) > cos(b) > cos(c) > cos(d) > 0
        """;

    private const string InCosines = """
        unknowns: a, b, c, d
        T5(x) := 16*x^5 - 20*x^3 + 5*x
        T7(x) := 64*x^7 - 112*x^5 + 56*x^3 - 7*x
        T11(x) := 1024*x^11 - 2816*x^9 + 2816*x^7 - 1232*x^5 + 220*x^3 - 11*x
        a + b + c + d = 2.6; T5(a) + T5(b) + T5(c) + T5(d); T7(a) + T7(b) + T7(c) + T7(d); T11(a) + T11(b) + T11(c) + T11(d)
        1 > a > b > c > d > 0
        """;

    [Suite("plans")]
    public static void Run(string[] _)
    {
        Table.Header("Work", "Time", "Against", "Time", "Ratio");
        var arm = PolynomialSystem.Parse(Arm);
        int calls = 0;
        Compare("A two-link arm at y = 0, with a new x each time", () => arm.Solve(X(), 0), "At y = 0.2", () => arm.Solve(X(), 0.2));
        Compare("The same at x = 0", () => arm.Solve(0, X()), "At x = 0.2", () => arm.Solve(0.2, X()));

        string rateFit = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "orders", "rate-fit.poly"));
        Compare("rate-fit, with the order chosen", () => Solve(rateFit), "In grevlex", () => Solve(rateFit, "grevlex"), rounds: 3);
        Compare("The dimension of a curve, with its equations cubed", () => Solve(Curve(3)), "Without powers", () => Solve(Curve(1)));
        Compare("Four angles that stand only in cosines", () => Solve(InAngles), "Written in the cosines", () => Solve(InCosines));
        Compare(
            "The isolated postures of an arm with a straight wrist",
            () => PolynomialSystem.Parse(StraightWrist).Solve().GetIsolated(),
            "With `sin(q[5]) != 0`",
            () => Solve(StraightWrist + "\nsin(q[5]) != 0"));

        foreach (string name in new[] { "spectral3", "p3p", "cyclic6", "spectral7" })
        {
            var family = PolynomialSystem.Load(Path.Combine(AppContext.BaseDirectory, "families", name + ".poly")).Definition;
            SolvingPlan plan = Planner.Learn(new Ideal(family), null, PlanningEffort.Build, new WorkMeter(default)).Plan;
            ExactSolver solver = With(plan), bare = With(plan with { Check = null });
            ExactSolver With(SolvingPlan given) => new(new(new Lazy<SystemDefinition>(family), "auto", new(given)));
            Rational[] values = [.. family.Parameters.Select((_, i) => new Rational(37 + (11 * i * i), 7))];
            Compare($"{name}, substituted", () => solver.Solve(values, default), "Not substituted", () => bare.Solve(values, default));
        }

        double X() => 0.3 + (++calls % 1000 / 4001.0);
    }

    private static string Curve(int power) =>
        $"unknowns: x, y, z, w\n(x + y - 2)^{power}\n(x*z + w^2 - 3)^{power}\n(y*w + z^2 - x)^{power}";

    private static void Solve(string text, string order = "auto") => PolynomialSystem.Parse(text).WithOrder(order).Solve();

    /// <summary>The two sides take turns, and each keeps its best round, so that a drift in the machine's speed hits both.</summary>
    private static void Compare(string name, Action work, string otherName, Action other, int rounds = Rounds)
    {
        double time = double.MaxValue, otherTime = double.MaxValue;
        for (int round = 0; round < rounds; round++)
        {
            time = Math.Min(time, Mean(work));
            otherTime = Math.Min(otherTime, Mean(other));
        }

        Table.Row(name, Timing.Format(time), otherName, Timing.Format(otherTime), $"{time / otherTime:F2}");
    }

    /// <summary>Seconds per call, over a fifth of a second or one call.</summary>
    private static double Mean(Action work)
    {
        var (spent, calls) = (0.0, 0);
        for (; spent < 0.2; calls++)
            spent += Timing.Once(work);
        return spent / calls;
    }
}
