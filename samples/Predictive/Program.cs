using Predictive;

Tick[] global = new Tick[ControlLoop.TickCount], local = new Tick[ControlLoop.TickCount];

// The first call prepares the solver, so it happens before the loop.
Func<State, Vane.RealPoint?> controller = Controllers.Global;
controller(ControlLoop.Start);
long before = GC.GetAllocatedBytesForCurrentThread();
ControlLoop.Run(controller, global);
long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
ControlLoop.Run(Controllers.Local, local);

double[] times = [.. global.Select(tick => tick.Microseconds).Order()];
Console.WriteLine($"{times.Length} calls: median {times[times.Length / 2]:F0} µs, longest {times[^1]:F0} µs, {allocated} bytes allocated");
Console.WriteLine($"{global.Count(tick => tick.Plan is not null)} plans are proved to be the best");
Console.WriteLine($"Mean error of the speed: {Error(global):F3}, and {Error(local):F3} with the local optimiser");

string picture = args is [var path] ? path : Path.Combine(AppContext.BaseDirectory, "predictive.png");
TrapPlot.Save(global, local, picture);
Console.WriteLine($"Wrote {picture}");

static double Error(Tick[] ticks) => ticks.Average(tick => Math.Abs(tick.State.Speed - tick.State.Goal));
