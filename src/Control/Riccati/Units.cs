using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Regulators;

/// <summary>
/// A unit for each state, a power of two, in which its cost is about 1. The error bounds are norms, so without such units the largest
/// entries would hide the smallest. The choice affects only how much precision a proof takes.
/// </summary>
internal readonly ref struct Units(Span<int> exponents)
{
    private const int NoCost = int.MinValue;

    private readonly Span<int> _exponents = exponents;

    /// <summary>
    /// The units for an approximate cost X. The rate is a typical pole, or 1 in discrete time. A cost that is <paramref name="noiseBits"/>
    /// below what Q gives that state, or if that is nothing, below the largest cost, is taken for the rounding error of a zero.
    /// </summary>
    public static Units For<T>(Plant<T> plant, ReadOnlySpan<T> x, double noiseBits, double log2Rate, scoped ref Workspace workspace)
        where T : struct, IApproximation<T>
    {
        int n = plant.Order;
        Span<int> exponents = workspace.Take<int>(n);
        double largest = Scalar.MaxLog2(x);
        for (int i = 0; i < n; i++)
        {
            // For a semidefinite X this is its diagonal. An indefinite one may have zeros there, and large entries beside them.
            double size = x[i * n + i].Log2;
            for (int j = 0; j < n; j++)
            {
                double entry = x[i * n + j].Log2;
                size = double.MaxNative(size, entry + double.MinNative(entry - x[j * n + j].Log2, 0));
            }

            double expected = plant.Q[i * n + i].IsZero ? largest : plant.Q[i * n + i].Log2 - log2Rate;
            exponents[i] = size <= default(T).Log2 || size <= expected - noiseBits ? NoCost : -(int)(size / 2);
        }

        if (exponents.Contains(NoCost))
            exponents.Replace(NoCost, UnitWithoutCost(plant, exponents, log2Rate));
        return new(exponents);
    }

    /// <summary>For units that were chosen within earlier ones: both changes in one.</summary>
    public Units After(Units earlier, scoped ref Workspace workspace)
    {
        Span<int> sums = workspace.Take<int>(_exponents.Length);
        for (int i = 0; i < sums.Length; i++)
            sums[i] = _exponents[i] + earlier._exponents[i];
        return new(sums);
    }

    /// <summary>Changes a problem to these units.</summary>
    public void Enter<T>(Plant<T> plant)
        where T : struct, IEnclosure<T>
    {
        ScaleSquare(plant.A, rowSign: -1, columnSign: 1);
        ScaleSquare(plant.Q, rowSign: 1, columnSign: 1);
        ScaleColumns(plant.Input, -1);
        ScaleColumns(plant.Cross, 1);
    }

    /// <summary>Writes an approximate cost in these units, as exact numbers.</summary>
    public void EnterCost<TPoint, TBall>(ReadOnlySpan<TPoint> guess, Span<TBall> x, int precision)
        where TPoint : struct, IApproximation<TPoint>
        where TBall : struct, IEnclosure<TBall>
    {
        for (int i = 0, n = _exponents.Length; i < n; i++)
        {
            for (int j = 0; j <= i; j++)
                x[i * n + j] = x[j * n + i] = TBall.Near(guess[i * n + j], precision).ScaleB(_exponents[i] + _exponents[j]).Centre();
        }
    }

    /// <summary>Changes the gains and the cost back to the user's units.</summary>
    public void Leave<T>(Regulator<T> regulator)
        where T : struct, IEnclosure<T>
    {
        ScaleSquare(regulator.Cost, rowSign: -1, columnSign: -1);
        ScaleColumns(regulator.Gain, -1);
        ScaleColumns(regulator.Update, -1);
    }

    /// <summary>
    /// States with no cost, such as the lag of a sensor, do not act on the others. Their common unit is large enough that the others and
    /// the inputs move them no faster than the given rate, so that they do not spoil the bounds.
    /// </summary>
    private static int UnitWithoutCost<T>(Plant<T> plant, ReadOnlySpan<int> exponents, double log2Rate)
        where T : struct, IApproximation<T>
    {
        int n = plant.Order, m = plant.Inputs;
        double unit = double.MinValue;
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < n && exponents[i] == NoCost; j++)
            {
                if (exponents[j] != NoCost && !plant.A[i * n + j].IsZero)
                    unit = Math.Max(unit, plant.A[i * n + j].Log2 + exponents[j] - log2Rate);
            }

            // Where the cost is about 1, an input is about √(rate / r).
            for (int k = 0; k < m && exponents[i] == NoCost; k++)
            {
                if (!plant.Input[k * n + i].IsZero && !plant.R[k * m + k].IsZero)
                    unit = Math.Max(unit, plant.Input[k * n + i].Log2 - (plant.R[k * m + k].Log2 + log2Rate) / 2);
            }
        }

        return unit == double.MinValue ? 0 : (int)unit;
    }

    private void ScaleSquare<T>(Span<T> matrix, int rowSign, int columnSign)
        where T : struct, IEnclosure<T>
    {
        for (int i = 0, n = _exponents.Length; i < n; i++)
        {
            for (int j = 0; j < n; j++)
                matrix[i * n + j] = matrix[i * n + j].ScaleB(rowSign * _exponents[i] + columnSign * _exponents[j]);
        }
    }

    private void ScaleColumns<T>(Span<T> rows, int sign)
        where T : struct, IEnclosure<T>
    {
        for (int start = 0; start < rows.Length; start += _exponents.Length)
        {
            for (int j = 0; j < _exponents.Length; j++)
                rows[start + j] = rows[start + j].ScaleB(sign * _exponents[j]);
        }
    }
}
