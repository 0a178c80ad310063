using ArmPath;

var ticks = new Tick[Tracking.Rate * Tracking.Seconds];
Arm.RealPoint start = Tracking.Prepare();
long before = GC.GetAllocatedBytesForCurrentThread();
Tracking.Run(start, ticks);
long allocated = GC.GetAllocatedBytesForCurrentThread() - before;

double[] times = [.. ticks.Select(tick => tick.Microseconds).Order()];
Console.WriteLine($"{ticks.Length} calls: median {times[times.Length / 2]:F1} µs, longest {times[^1]:F1} µs, {allocated} bytes allocated");
foreach (var (outcome, count) in ticks.CountBy(tick => tick.Outcome))
    Console.WriteLine($"{count,6} {outcome.Status} with {outcome.Count} poses, by the stage {outcome.Stage}");

string picture = args is [var path] ? path : "arm-path.png";
TickPlot.Save(ticks, picture);
Console.WriteLine($"Wrote {picture}");
