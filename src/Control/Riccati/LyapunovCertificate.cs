using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Riccati;

/// <summary>
/// Proves that a closed loop F is stable, by a symmetric Y that is positive definite and has -L(Y) ≥ I/2, where L(Y) is Fᵀ Y + Y F or
/// Fᵀ Y F - Y. Then -L⁻¹ preserves order, and maps a matrix of norm 1 into the range from -2Y to 2Y.
/// </summary>
internal static class LyapunovCertificate
{
    private const int Refinements = 2;

    /// <summary>Finds a Y that serves for every F within <paramref name="radius"/> of f in the 2-norm.</summary>
    public static bool TryFind<TDomain>(ReadOnlySpan<double> f, double radius, double shift, Span<double> y, int n, Workspace workspace)
        where TDomain : ITimeDomain
    {
        Span<double> defect = workspace.Take<double>(n * n);
        Dense.AddToDiagonal(defect, 1, n);
        y.Clear();
        for (int i = 0; i < Refinements && Doubling.TrySolveLyapunov<TDomain>(f, shift, defect, n, workspace); i++)
        {
            Dense.AddMultiple(1, defect, y);
            FindDefect<TDomain>(f, y, defect, n, workspace);
            double loop = Dense.Norm(f, n) + radius, drift = SumError(n) * loop + radius;
            double error = 2 * Dense.Norm(y, n) * (TDomain.IsContinuous ? drift : drift * loop + DoubleBall.Unit);

            // The step from 0.4 to 1/2 covers underflow, and the rounding of these norms.
            if (Dense.Norm(defect, n) + error < 0.4)
                return IsPositiveDefinite(y, defect, n);
        }

        return false;
    }

    /// <summary>L(Y) + I.</summary>
    private static void FindDefect<TDomain>(ReadOnlySpan<double> f, ReadOnlySpan<double> y, Span<double> defect, int n, Workspace workspace)
        where TDomain : ITimeDomain
    {
        Span<double> transposed = workspace.Take<double>(n * n), product = workspace.Take<double>(n * n);
        Matrix.Transpose(f, transposed, n);
        Dense.Multiply(y, f, product, n);
        if (TDomain.IsContinuous)
        {
            Matrix.Transpose(product, defect, n);
            Dense.AddMultiple(1, product, defect);
        }
        else
        {
            Dense.Multiply(transposed, product, defect, n);
            Dense.AddMultiple(-1, y, defect);
        }

        Dense.AddToDiagonal(defect, 1, n);
    }

    /// <summary>A bound on the error of a sum of n products, relative to the sum of their absolute values.</summary>
    private static double SumError(int n) => (n + 2) * DoubleBall.Unit;

    // Cholesky's method, when it ends, is exact for a matrix that differs in norm by at most SumError(n) times the trace.
    private static bool IsPositiveDefinite(ReadOnlySpan<double> y, Span<double> scratch, int n)
    {
        double trace = 0;
        for (int i = 0; i < n; i++)
            trace += Math.Abs(y[i * n + i]);
        y.CopyTo(scratch);
        Dense.AddToDiagonal(scratch, -2 * SumError(n) * trace - DoubleBall.Underflow, n);
        return Dense.TryCholesky(scratch, n);
    }
}
