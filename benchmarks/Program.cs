using Rootsmith.Benchmarks;
using Rootsmith.Benchmarks.Speed;

if (args is [Probe.Argument, var what, var family])
{
    Probe.Answer(what, family);
    return 0;
}

// Each suite prints Markdown tables. With no argument, all of them run.
SortedDictionary<string, Action<string[]>> suites = SuiteAttribute.FindAll();

if (args.Length > 0 && !suites.ContainsKey(args[0]))
{
    Console.Error.WriteLine($"usage: benchmarks [{string.Join(" | ", suites.Keys)}] [arguments of the suite]");
    return 2;
}

foreach (var (name, run) in suites.Where(suite => args.Length == 0 || suite.Key == args[0]))
{
    Console.WriteLine($"\n## {name}\n");
    run([.. args.Skip(1)]);
}

return Environment.ExitCode;
