using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Systems;

/// <summary>
/// The outputs after a unit step at each input. The inputs count as states that stay as they are, so the whole state is a power, or an
/// exponential, of one matrix. A time is split into its binary digits, and the matrices for those are shared by all times.
/// </summary>
internal static class StepResponse
{
    // A time that was computed as a multiple of the sample time may have been rounded down, by less than this share.
    private static readonly Rational Rounding = Math.ScaleB(1, -51);

    /// <summary>For each time, the outputs by the inputs, row after row.</summary>
    public static double[][] Of(Realization<Fraction> system, double? sampleTime, double[] times, CancellationToken cancellation)
    {
        // Before the step the response is zero. Redundant states would only make exact zeros hard to see.
        system = Structure.Minimal(system, cancellation);
        int count = system.D.Entries.Length;
        double[]?[] values = [.. times.Select(time => time < 0 || count == 0 ? new double[count] : null)];
        Fill<WideBall>(system, sampleTime, times, values, DoubleDouble.Bits(0), cancellation);
        using IEnumerator<int> ladder = Precision.Ladder(0).GetEnumerator();
        while (values.Contains(null) && ladder.MoveNext())
            Fill<BigBall>(system, sampleTime, times, values, ladder.Current, cancellation);
        return values!;
    }

    /// <summary>Writes the missing values that this precision settles.</summary>
    private static void Fill<T>(
        Realization<Fraction> exact, double? sampleTime, double[] times, double[]?[] values, int precision, CancellationToken cancellation)
        where T : struct, IEnclosure<T>
    {
        Realization<T> system = exact.Enclose<T>(precision).Balanced();
        int n = system.Order, m = system.Inputs;
        Block<T> identity = T.From(1, precision) * Block<T>.Identity(n + m), start = identity[.., n..], output = system.C.Beside(system.D);
        Block<T> motion = system.A.Beside(system.B).Above(sampleTime is null ? Block<T>.Zero(m, n + m) : start.Transposed);
        double size = motion.IsZero ? 0 : Matrix.Log2Norm<T>(motion.Entries, n + m);
        if (!values.Contains(null) || (typeof(T) == typeof(WideBall) && !(size < Plain.Range)))
            return;

        // Taylor's series needs ‖A‖ h ≤ 1/4. On long balls it is cheapest with about as many squarings as terms.
        int halvings = typeof(T) == typeof(WideBall) ? 2 : (int)Math.Sqrt(precision);
        var model = new SamplingProblem(Marks(motion), Marks(start), 0, IsNoise: false, cancellation);
        var series = new Exponential.Series<T>(model, precision);
        model.FindPatterns(out Pattern reach, out Pattern driven);
        Rational step = sampleTime ?? Ball.Exact(1, -halvings - (long)Math.Ceiling(size)).ToRational();
        List<Block<T>?> powers = [sampleTime is null ? Flow(step, identity, reach) : motion];
        for (int i = 0; i < times.Length; i++)
        {
            if (values[i] is not null)
                continue;

            cancellation.ThrowIfCancellationRequested();
            Rational ratio = (sampleTime is null ? 1 : 1 + Rounding) * times[i] / step;
            BigInteger steps = ratio.Numerator / ratio.Denominator;
            Block<T>? state = sampleTime is null ? Flow(times[i] - steps * step, start, driven) : start;
            for (int digit = 0; state is not null && !steps.IsZero; digit++, steps >>= 1)
            {
                if (digit == powers.Count)
                    powers.Add(powers[^1] is { } half && half * half is var whole && series.TryKeepInRange(whole.Entries) ? whole : null);
                state = steps.IsEven ? state : powers[digit] is { } power ? power * state : null;
            }

            double[] rounded = new double[exact.D.Entries.Length];
            if (state is not null && Precision.TryRound<T>((output * state).Entries, rounded))
                values[i] = rounded;
        }

        static double[] Marks(Block<T> block) => Array.ConvertAll(block.Entries, entry => entry.IsZero ? 0.0 : 1);

        Block<T>? Flow(Rational time, Block<T> from, Pattern pattern) =>
            series.Sum((new Fraction(time).Enclose<T>(precision) * motion).Entries, from.Entries, pattern, divisor: 1, bothSides: false)
                is { } sum ? new(from.Rows, from.Columns, sum) : null;
    }
}
