using Rootsmith.Control;

namespace Rootsmith.Benchmarks;

/// <summary>The mean time per call on seeded random problems, beside SLICOT. Arguments: the orders, 4 and 8 by default.</summary>
internal static class ControlSpeed
{
    private const int Problems = 100, Rounds = 31;

    [Suite("control")]
    public static void Run(string[] args)
    {
        if (!Slicot.IsInstalled)
            Console.WriteLine("libslicot is not installed: its figures are skipped.");

        int[] orders = args.Length == 0 ? [4, 8] : Array.ConvertAll(args, int.Parse);
        Table.Header("Problem", "Order", "Rootsmith", "Without allocating", "SLICOT routine", "SLICOT", "Ratio");
        foreach (bool continuous in new[] { true, false })
        {
            foreach (int n in orders)
                Factors(n, continuous);
            foreach (int n in orders)
                Regulators(n, continuous);
            SeveralInputs(n: 12, m: 4, continuous);
        }

        Table.Header("Squared filter", "Taps", "Lift, in ulps of r[0]", "Rootsmith");
        foreach (int taps in new[] { 101, 255 })
        {
            Lift("Hamming window", taps, x => 0.54 + 0.46 * double.CosPi(x));
            Lift("Blackman window", taps, x => 0.42 + 0.5 * double.CosPi(x) + 0.08 * double.CosPi(2 * x));
        }
    }

    private static void SeveralInputs(int n, int m, bool continuous)
    {
        var random = new Random(n);
        var slicot = new Slicot(n, m);
        LqrPlant[] plants = [.. Enumerable.Range(0, Problems).Select(_ => LqrPlant.Draw(random, n, m))];
        double[] r = LqrPlant.Identity(m), gain = new double[m * n], cost = new double[n * n];

        // A peer that stopped early would be timed unfairly.
        Solve(0);
        if (Slicot.IsInstalled && !(Math.Abs(slicot.RiccatiByPencil(plants[0], continuous)?[0] / cost[0] - 1 ?? 1) < 1e-9))
            throw new InvalidOperationException("SB02OD does not agree.");
        Compare($"{(continuous ? "Continuous" : "Discrete")} LQR, {m} inputs", n, "SB02OD", Solve,
            i => slicot.RiccatiByPencil(plants[i], continuous));

        void Solve(int i)
        {
            if (continuous)
                Lqr.Continuous(plants[i].A, plants[i].B, plants[i].Q, r, gain, cost);
            else
                Lqr.Discrete(plants[i].A, plants[i].B, plants[i].Q, r, gain, cost);
        }
    }

    /// <summary>A low-pass filter that ends at 0.3 of the Nyquist frequency. Its window is a function on -1 to 1.</summary>
    private static void Lift(string name, int taps, Func<double, double> window)
    {
        double[] h = [.. Enumerable.Range(-taps / 2, taps).Select(k =>
            window(2.0 * k / taps) * (k == 0 ? 0.3 : double.SinPi(0.3 * k) / (Math.PI * k)))];
        double[] r = [.. Enumerable.Range(0, taps).Select(lag => h.Zip(h[lag..], (x, y) => x * y).Sum())];
        double lift = 0, time = Timing.Median(3, () => Timing.Once(() => Spectral.FactorDiscreteWithLift(r, out lift)));
        Table.Row(name, $"{taps}", $"{lift / (Math.BitIncrement(r[0]) - r[0]):F0}", Timing.Format(time));
    }

    private static void Factors(int n, bool continuous)
    {
        var random = new Random(n);
        var slicot = new Slicot(n);
        double[][] spectra = [.. Enumerable.Range(0, Problems).Select(_ => DrawSpectrum(random, n, continuous))];
        double[] g = new double[n + 1];
        Compare(
            continuous ? "Continuous factor" : "Discrete factor", n, continuous ? "SB08MD" : "SB08ND",
            i => _ = continuous ? Spectral.FactorContinuous(spectra[i], g) : Spectral.FactorDiscrete(spectra[i], g),
            i => slicot.Factor(spectra[i], continuous));
    }

    private static void Regulators(int n, bool continuous)
    {
        var random = new Random(n);
        var slicot = new Slicot(n);
        LqrPlant[] plants = [.. Enumerable.Range(0, Problems).Select(_ => LqrPlant.Draw(random, n))];
        double[] gain = new double[n], cost = new double[n * n];
        Compare(continuous ? "Continuous LQR" : "Discrete LQR", n, "SB02MD", Solve, i => slicot.Riccati(plants[i], continuous));

        void Solve(int i)
        {
            if (continuous)
                Lqr.Continuous(plants[i].A, plants[i].B, plants[i].Q, plants[i].R, gain, cost);
            else
                Lqr.Discrete(plants[i].A, plants[i].B, plants[i].Q, plants[i].R, gain, cost);
        }
    }

    private static void Compare(string problem, int n, string routine, Action<int> ours, Action<int> theirs)
    {
        Timing.Warm(() => SolveAll(ours), samples: 1);
        int lean = Enumerable.Range(0, Problems).Count(i =>
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            ours(i);
            return GC.GetAllocatedBytesForCurrentThread() == before;
        });

        // The two take turns, so that a change in the machine's speed touches both.
        double[] times = new double[Rounds], peerTimes = new double[Rounds];
        for (int round = 0; round < Rounds; round++)
        {
            times[round] = Timing.Once(() => SolveAll(ours)) / Problems;
            peerTimes[round] = Slicot.IsInstalled ? Timing.Once(() => SolveAll(theirs)) / Problems : 0;
        }

        double time = times.Order().ElementAt(Rounds / 2), peer = peerTimes.Order().ElementAt(Rounds / 2);
        string[] beside = Slicot.IsInstalled ? [Timing.Format(peer), $"{time / peer:F2}"] : ["", ""];
        Table.Row([problem, $"{n}", Timing.Format(time), $"{lean} of {Problems}", routine, .. beside]);
    }

    private static void SolveAll(Action<int> solve)
    {
        for (int i = 0; i < Problems; i++)
            solve(i);
    }

    /// <summary>The spectrum of a random polynomial, plus a floor that keeps its zeros away from the boundary.</summary>
    private static double[] DrawSpectrum(Random random, int n, bool continuous)
    {
        double[] d = [.. Enumerable.Range(0, n).Select(_ => 2 * random.NextDouble() - 1), 1], spectrum = new double[n + 1];
        for (int i = 0; i <= n; i++)
        {
            for (int j = 0; j <= n; j++)
            {
                if (continuous && (i + j) % 2 == 0)
                    spectrum[(i + j) / 2] += (j % 2 == 0 ? 1 : -1) * d[i] * d[j];
                else if (!continuous && j >= i)
                    spectrum[j - i] += d[i] * d[j];
            }
        }

        spectrum[0] += 1;
        return spectrum;
    }
}
