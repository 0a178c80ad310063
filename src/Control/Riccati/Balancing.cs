using Rootsmith.Control.Model;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Regulators;

/// <summary>
/// Units for the states that undo a bad choice by the user, found from the data alone. A larger unit makes a state's column of A and its
/// weights larger, and its rows of A and B smaller. Each state in turn is moved towards the unit at which the two sides are equal.
/// Every number here is a binary logarithm.
/// </summary>
internal static class Balancing
{
    // A step closes half of a gap at least, so this many close the widest gap that doubles allow, and pass it along a chain of states.
    private const int Sweeps = 40;

    private const double Absent = double.NegativeInfinity;

    public static void Find<TDomain>(Plant<double> plant, Span<int> exponents, Workspace workspace)
        where TDomain : ITimeDomain
    {
        int n = plant.Order, m = plant.Inputs;
        Span<double> states = workspace.Take<double>(n), inputs = workspace.Take<double>(m);

        // A state that drives nothing, or that nothing drives, has only one side. That side is brought to the size of the largest
        // entry on the diagonal of A, which does not depend on the units.
        double rate = TDomain.IsContinuous ? Absent : 0;
        for (int i = 0; i < n; i++)
            rate = Math.Max(rate, Log2(plant.A[i * n + i]));
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            for (int k = 0; k < m; k++)
                inputs[k] = InputUnit(plant, k, states);

            double moved = 0;
            for (int i = 0; i < n; i++)
            {
                var (growing, shrinking) = Sides(plant, i, states, inputs);
                double gap = (shrinking == Absent ? rate : shrinking) - (growing == Absent ? rate : growing);

                // The weights grow with the square of the unit, so a quarter of the gap never overshoots.
                if (double.IsFinite(gap))
                    (states[i], moved) = (states[i] + gap / 4, Math.Max(moved, Math.Abs(gap)));
            }

            if (moved < 1)
                break;
        }

        for (int i = 0; i < n; i++)
            exponents[i] = (int)states[i];
    }

    /// <summary>The unit in which the input's price is 1, or if it is free, its largest effect.</summary>
    private static double InputUnit(Plant<double> plant, int k, ReadOnlySpan<double> states)
    {
        double size = Log2(plant.R[k * plant.Inputs + k]) / 2;
        if (size == Absent)
        {
            for (int i = 0; i < states.Length; i++)
                size = Math.Max(size, Log2(plant.Input[k * states.Length + i]) - states[i]);
        }

        return size == Absent ? 0 : -size;
    }

    /// <summary>B and S count squared, since they enter the equation as B R⁻¹ Bᵀ and S R⁻¹ Sᵀ.</summary>
    private static (double Growing, double Shrinking) Sides(
        Plant<double> plant, int i, ReadOnlySpan<double> states, ReadOnlySpan<double> inputs)
    {
        int n = states.Length;
        double growing = Absent, shrinking = Absent;
        for (int j = 0; j < n; j++)
        {
            growing = Math.Max(growing, Log2(plant.Q[i * n + j]) + states[i] + states[j]);
            if (j == i)
                continue;

            growing = Math.Max(growing, Log2(plant.A[j * n + i]) + states[i] - states[j]);
            shrinking = Math.Max(shrinking, Log2(plant.A[i * n + j]) + states[j] - states[i]);
        }

        for (int k = 0; k < inputs.Length; k++)
        {
            growing = Math.Max(growing, 2 * (Log2(plant.Cross[k * n + i]) + inputs[k] + states[i]));
            shrinking = Math.Max(shrinking, 2 * (Log2(plant.Input[k * n + i]) + inputs[k] - states[i]));
        }

        return (growing, shrinking);
    }

    private static double Log2(double value) => value == 0 ? Absent : new Plain(value).Log2;
}
