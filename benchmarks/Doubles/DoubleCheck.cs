using Rootsmith.Tests;

namespace Rootsmith.Benchmarks.Doubles;

/// <summary>Compares SolveReal with Solve on 150,000 seeded instances, most of them hard. It takes the arguments of 'doubles'.</summary>
internal static class DoubleCheck
{
    [Suite("doubles-check")]
    public static void Run(string[] arguments)
    {
        Dictionary<string, int[]> stages = HardInstances.Kinds.ToDictionary(kind => kind, _ => new int[Enum.GetValues<RealStage>().Length]);
        int differences = 0, ordinary = 0, allocating = 0;
        foreach (MeasuredFamily family in MeasuredFamily.Named(arguments, [.. MeasuredFamily.All, .. MeasuredFamily.Machines]))
        {
            var (instances, rows) = (new HardInstances(family.System, family.Instances(arguments), seed: 14), family.CreateRows());
            family.System.SolveReal(instances.Next("ordinary"), rows);

            // On the largest families, one exact solution of scaled or bisected values takes minutes.
            foreach (string kind in HardInstances.Kinds.Take(family.Checks > 3 ? HardInstances.Kinds.Length : 3))
            {
                List<(double[] Values, long[]? Rows)> exact = [];
                for (int i = 0; i < family.Checks; i++)
                {
                    double[] values = instances.Next(kind);
                    long before = GC.GetAllocatedBytesForCurrentThread();
                    RealStage stage = family.System.TrySolveReal(values, rows).Stage;
                    bool allocated = GC.GetAllocatedBytesForCurrentThread() != before;
                    (ordinary, allocating) = kind == "ordinary" ? (ordinary + 1, allocating + (allocated ? 1 : 0)) : (ordinary, allocating);
                    stages[kind][(int)stage]++;
                    exact.Add((values, HardInstances.Exact(family.System, values)));
                }

                long[]?[] batch = HardInstances.InBatch(family.System, exact.ConvertAll(item => item.Values));
                foreach (var ((values, expected), inBatch) in exact.Zip(batch))
                {
                    bool isRightAlone = AreSame(HardInstances.InDoubles(family.System, values).Rows, expected);
                    if (isRightAlone && AreSame(inBatch, expected))
                        continue;
                    differences++;
                    Console.WriteLine($"{family.Name} differs {(isRightAlone ? "in a batch " : "")}at {string.Join(' ', values)}");
                }
            }
        }

        Table.Header(["Values", "Instances", .. Enum.GetNames<RealStage>()]);
        foreach (var (kind, counts) in stages)
            Table.Row([kind, $"{counts.Sum()}", .. counts.Select(count => $"{100.0 * count / counts.Sum():F2}%")]);
        Console.WriteLine(
            $"\n{differences} of {stages.Values.Sum(counts => counts.Sum())} differ. {allocating} of {ordinary} ordinary calls allocate.");
        Environment.ExitCode = differences == 0 ? 0 : 1;
    }

    private static bool AreSame(long[]? left, long[]? right) => left is null || right is null ? left == right : left.SequenceEqual(right);
}
