using Rootsmith.Modular;

namespace Rootsmith.Interpolation;

/// <summary>Functions of several variables, known only by their values modulo the primes of one batch.</summary>
/// <param name="Batch">The primes. A lane is dropped at a point where the functions have no value in it.</param>
/// <param name="Variables">The length of a point.</param>
/// <param name="Outputs">The number of functions.</param>
/// <param name="Cost">The modular products in one evaluation, roughly.</param>
/// <param name="Evaluate">Writes the values at its first argument to its second. Several threads may call it at once.</param>
internal sealed record BlackBox(PrimeBatch Batch, int Variables, int Outputs, double Cost, Action<Lanes[], Lanes[]> Evaluate)
{
    // A few milliseconds: enough to outweigh handing a task to a thread, and little enough to share the work out evenly.
    private const double CostPerTask = 4_000_000;

    /// <summary>
    /// The share of <see cref="Cost"/> that a point of a grid takes. It is below 1 for a box that finds the values on a whole line
    /// parallel to the first axis at once, and remembers them.
    /// </summary>
    public double GridShare { get; init; } = 1;

    public Lanes[] At(Lanes[] point)
    {
        var values = new Lanes[Outputs];
        Evaluate(point, values);
        return values;
    }

    /// <summary>The same functions on the line origin + s direction, as functions of s.</summary>
    public BlackBox Along(Lanes[] origin, Lanes[] direction) => new(Batch, 1, Outputs, Cost + Variables, (s, values) =>
    {
        Lanes[] point = [.. origin];
        LaneProducts.AddMultiple(Batch.Field, point, direction, s[0]);
        Evaluate(point, values);
    });

    /// <summary>Evaluates at points 0 to count - 1, on the allowed threads.</summary>
    /// <param name="count">The number of points.</param>
    /// <param name="anchor">The coordinates that <paramref name="place"/> leaves alone.</param>
    /// <param name="place">Writes the coordinates of the point with an index.</param>
    /// <param name="wanted">For each output, the ascending indices of the points at which to keep its value.</param>
    /// <param name="stage">What to report the progress as.</param>
    public Lanes[][] Sample(int count, Lanes[] anchor, Action<int, Lanes[]> place, int[][] wanted, string stage)
    {
        Lanes[][] samples = Array.ConvertAll(wanted, indices => new Lanes[indices.Length]);
        int length = (int)(CostPerTask / (Cost + Outputs)) + 1, done = 0;
        Batch.Work.For((count + length - 1) / length, task =>
        {
            int start = task * length, end = Math.Min(count, start + length);
            int[] next = Array.ConvertAll(wanted, indices => Array.BinarySearch(indices, start) is var found && found < 0 ? ~found : found);
            Lanes[] point = [.. anchor], values = new Lanes[Outputs];
            for (int index = start; index < end; index++)
            {
                place(index, point);
                Evaluate(point, values);
                for (int output = 0; output < values.Length; output++)
                {
                    if (next[output] < wanted[output].Length && wanted[output][next[output]] == index)
                        samples[output][next[output]++] = values[output];
                }
            }

            Batch.Work.Report(stage, Interlocked.Add(ref done, end - start), count);
        });
        return samples;
    }
}
