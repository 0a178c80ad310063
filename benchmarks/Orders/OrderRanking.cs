using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Language;
using Rootsmith.Planning;
using Rootsmith.Plans;

namespace Rootsmith.Benchmarks;

/// <summary>Sawada's experiment in counted work: the order that a build chooses, against random ones. Arguments name other files.</summary>
internal static class OrderRanking
{
    private const int RandomOrders = 100;

    // A random order is given up, and loses, at this many times the steps of the chosen one, or at the floor if that is more.
    private const long GiveUpFactor = 3, Floor = 10_000_000;
    private const long NamedBudget = 2_000_000_000;

    [Suite("orders")]
    public static void Run(string[] files)
    {
        Table.Header(
            "System", "Unknowns", "Winner", "Cost", "Grevlex", "Sawada", "Rank (a)", "Rank (b)", "Best random", "Given up",
            "F4 steps", "F4 in grevlex", "F4 rank (a)");
        foreach (string file in files.Length > 0 ? files
            : [.. Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "orders")).Where(IsQuickEnough).Order()])
            Rank(Path.GetFileNameWithoutExtension(file), new Ideal(SystemParser.Parse(SourceDecoder.Decode(File.ReadAllBytes(file)))));
    }

    private static void Rank(string name, Ideal ideal)
    {
        OrderChoice choice = Planner.Learn(ideal, null, PlanningEffort.Build, new WorkMeter(default)).Choice;
        var random = new SplitMix(1);
        var sample = Sample.Draw(ref random, ideal.Parameters.Length);
        var learner = new PlanLearner(ideal, sample, PlanningEffort.Build, null);

        // As in a build, grevlex goes first, and later orders reuse its separating form if they need one.
        TermOrder grevlex = TermOrder.Grevlex(ideal.UnknownCount);
        Measurement? declared = Measure(grevlex, NamedBudget);
        Measurement chosen = Measure(choice.Order, long.MaxValue)!;
        Measurement? sawada = Measure(choice.Candidates.Single(candidate => candidate.Name == "sawada").Order, NamedBudget);
        Measurement?[] flat = Shuffles(grevlex), blocked = choice.Order.Blocks.Count > 1 ? Shuffles(choice.Order) : [];
        Measurement?[] all = [.. flat, .. blocked];
        Table.Row(
            name,
            $"{ideal.UnknownCount}",
            choice.Candidates.First(candidate => candidate.Order.SameAs(choice.Order)).Name,
            $"{chosen.Cost:N0}",
            Ratio(declared?.Cost, chosen.Cost),
            Ratio(sawada?.Cost, chosen.Cost),
            $"{1 + flat.Count(work => work?.Cost < chosen.Cost)}",
            blocked.Length == 0 ? "as (a)" : $"{1 + blocked.Count(work => work?.Cost < chosen.Cost)}",
            Ratio(all.Min(work => work?.Cost), chosen.Cost),
            $"{all.Count(work => work is null)} of {all.Length}",
            $"{chosen.F4Steps:N0}",
            Ratio(declared?.F4Steps, chosen.F4Steps),
            $"{1 + flat.Count(work => work?.F4Steps < chosen.F4Steps)}");

        Measurement?[] Shuffles(TermOrder order) =>
            [.. Enumerable.Range(0, RandomOrders).Select(_ => Measure(Shuffle(order), Math.Max(GiveUpFactor * chosen.Steps, Floor)))];

        TermOrder Shuffle(TermOrder order) => new([.. order.Blocks.Select(block => block.OrderBy(_ => random.Next()).ToArray())]);

        Measurement? Measure(TermOrder order, long budget) => new WorkMeter(default).Attempt(budget, meter =>
        {
            var run = GroebnerRun.Of(ideal, order, sample, meter);
            long cost = learner.Learn(run, meter) is { Plan: { Dimension: 0 } plan } ? plan.Program.Cost : run.Steps;
            return new Measurement(cost, run.Steps, meter.Steps);
        });
    }

    private static string Ratio(long? other, long chosen) => other is null ? "given up" : $"{(double)other / chosen:N2}";

    private sealed record Measurement(long Cost, long F4Steps, long Steps);

    // Two hundred orders on this one would take ten minutes. The suite "plans" times its race.
    private static bool IsQuickEnough(string path) => Path.GetFileName(path) != "rate-fit.poly";
}
