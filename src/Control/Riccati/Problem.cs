using Rootsmith.Basics;
using Rootsmith.Control.Model;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Regulators;

/// <summary>A checked regulator problem that owns its numbers, so that a result can ask for more of the answer later.</summary>
internal abstract class Problem(double[] data, int order, int inputs)
{
    // Two effects of equal size cancel in half of the trials, so six trials all miss them in one problem of 64. Each costs a solve.
    private const int Trials = 6;

    // The relative distance between neighbouring doubles is at most this.
    private const double Ulp = 2 * DoubleDouble.Unit;

    public int Order { get; } = order;

    public int Inputs { get; } = inputs;

    /// <summary>Every number of the problem, in an order that the subclass chooses.</summary>
    protected double[] Data { get; } = data;

    public void Solve(Regulator<double> result, CancellationToken cancellation) => Solve(Data, result, cancellation);

    public abstract Complex[] Poles(CancellationToken cancellation);

    /// <summary>
    /// Moves every number that is not zero to the next double up or down, solves again, and returns the largest change of the gain in
    /// units of an ulp of its largest entry. The directions are pseudo-random and always the same.
    /// </summary>
    public double Condition(double[] gain, CancellationToken cancellation)
    {
        var random = new SplitMix(0);
        double[] moved = new double[gain.Length];
        double change = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            try
            {
                Solve(Array.ConvertAll(Data, value => Nudge(value, random.Below(2) == 0)), new(moved, default), cancellation);
            }
            catch (RootsmithException)
            {
                // A problem within one rounding has no answer.
                return double.PositiveInfinity;
            }

            change = Math.Max(change, gain.Zip(moved, (before, after) => Math.Abs(after - before)).Max());
        }

        return change == 0 ? 1 : Math.Max(1, change / gain.Max(Math.Abs) / Ulp);
    }

    protected abstract void Solve(double[] numbers, Regulator<double> result, CancellationToken cancellation);

    private static double Nudge(double value, bool upwards) =>
        value != 0 && (upwards ? Math.BitIncrement(value) : Math.BitDecrement(value)) is var next && double.IsFinite(next) ? next : value;
}
