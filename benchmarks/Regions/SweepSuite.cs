using Rootsmith.Tests;

namespace Rootsmith.Benchmarks;

/// <summary>
/// Reads and answers seeded control questions with one parameter, of every order from 2 to 20, with short and with measured coefficients.
/// The arguments, if any, name the kinds of question to run.
/// </summary>
internal static class SweepSuite
{
    [Suite("regions-sweep")]
    public static void Run(string[] args)
    {
        Table.Header("Question", "Order 4", "Order 10", "Order 20", "Slowest of all orders");
        foreach (string kind in ControlQuestions.Kinds.Where(kind => args.Length == 0 || args.Contains(kind)))
        {
            var seconds = Enumerable.Range(2, 19).ToDictionary(order => order, order => Math.Max(Time(order, false), Time(order, true)));
            Table.Row([kind, .. new[] { seconds[4], seconds[10], seconds[20], seconds.Values.Max() }.Select(Timing.Format)]);

            double Time(int order, bool measured) =>
                Timing.Once(() => PolynomialSystem.Parse(ControlQuestions.Text(kind, order, measured, new Random(order))).Regions());
        }
    }
}
