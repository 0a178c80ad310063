using System.Runtime.CompilerServices;
using Rootsmith.Basics;

namespace Rootsmith.Matrices;

/// <summary>Changes of the units of the states, which turn A into D⁻¹ A D for a diagonal D.</summary>
internal static class Similarity
{
    // Each step is this much longer than the one that would balance its row (over-relaxation). Any factor below 2 still lowers the norm,
    // and a longer step converges faster on a chain of states.
    private const double Overshoot = 1.6;

    // A row and its column count as balanced within this factor. Imbalances multiply along a chain of states, so it is close to 1.
    private const double Level = 1.1;

    // A companion matrix of order 50 takes about a hundred sweeps.
    private const int Sweeps = 300;

    /// <summary>
    /// The binary exponents of a D that makes each row about as large as its column, by Osborne's iteration. The floor and the diagonal
    /// entry are added to both sizes. So if a row or a column is otherwise zero, the other shrinks only until it is small beside those.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public static int[] Balance(ReadOnlySpan<double> a, int n, double floor)
    {
        double[] sizes = new double[n * n], exponents = new double[n];
        for (int i = 0; i < sizes.Length; i++)
            sizes[i] = Math.Abs(a[i]);
        bool hasMoved = true;
        for (int sweep = 0; sweep < Sweeps && hasMoved; sweep++)
        {
            hasMoved = false;
            for (int i = 0; i < n; i++)
            {
                double row = floor, column = floor;
                for (int j = 0; j < n; j++)
                    (row, column) = (row + sizes[i * n + j], column + sizes[j * n + i]);
                if (row <= Level * column && column <= Level * row)
                    continue;

                double step = Overshoot / 2 * Math.Log2(row / column), factor = double.Exp2(step), inverse = 1 / factor;
                if (!double.IsFinite(step))
                    continue;

                for (int j = 0; j < n; j++)
                {
                    sizes[i * n + j] *= inverse;
                    sizes[j * n + i] *= factor;
                }

                (exponents[i], hasMoved) = (exponents[i] + step, true);
            }
        }

        return Array.ConvertAll(exponents, exponent => (int)Math.Round(exponent));
    }

    /// <summary>D⁻¹ A D, which is exact unless an entry leaves the range of doubles.</summary>
    public static double[] Apply(ReadOnlySpan<double> a, int[] exponents)
    {
        double[] scaled = new double[a.Length];
        for (int i = 0, n = exponents.Length; i < n; i++)
        {
            for (int j = 0; j < n; j++)
                scaled[i * n + j] = Math.ScaleB(a[i * n + j], exponents[j] - exponents[i]);
        }

        return scaled;
    }
}
