using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Regulators;

/// <summary>
/// Proves that a closed loop F is stable, by a symmetric Y that is positive definite and has -L(Y) ≥ I/2, where L(Y) is Fᵀ Y + Y F or
/// Fᵀ Y F - Y. (For symmetric matrices, U ≥ V means that U - V is positive semidefinite.) Then -L⁻¹ keeps such inequalities, and so
/// maps a matrix of norm 1 into the range from -2Y to 2Y. Y is a matrix of points; the rounding in its check is bounded beforehand.
/// </summary>
internal static class LyapunovCertificate<TDomain, T>
    where TDomain : ITimeDomain
    where T : struct, IApproximation<T>
{
    // A second solve, for what the first one missed, helps a loop that is nearly too ill-conditioned. More do not.
    private const int Solves = 2;

    // The defect need only be below 1/2, so the sum for Y can stop when a sixteenth is missing.
    private const int RoughBits = 4;

    // log₂ 0.45. The step from there to 1/2 covers underflow.
    private const double Log2OfAllowedDefect = -1.16;

    /// <summary>
    /// Finds a Y that serves for every F within 2^<paramref name="log2Radius"/> of f in the 2-norm, or within a rounding of such a
    /// matrix. Y must be zero, or hold an earlier certificate, which is kept if it still serves.
    /// </summary>
    public static bool TryFind(ReadOnlySpan<T> f, double log2Radius, Span<T> y, T shift, int n, Effort effort, Workspace workspace)
    {
        Span<T> defect = workspace.Take<T>(n * n);
        if (!y[0].IsZero && IsDecreasing(f, log2Radius, y, defect, n, effort, workspace))
            return true;

        y.Clear();
        defect.Clear();
        Matrix.AddToDiagonal(defect, T.From(1, effort.Precision), n);
        for (int i = 0; i < Solves && Doubling<TDomain, T>.TrySolveLyapunov(f, defect, shift, n, RoughBits, effort, workspace); i++)
        {
            Matrix.AddMultiple(T.From(1), defect, y);
            Matrix.MirrorLower(y, n);
            if (IsDecreasing(f, log2Radius, y, defect, n, effort, workspace) && IsPositiveDefinite(y, n, effort, workspace))
                return true;
        }

        y.Clear();
        return false;
    }

    /// <summary>Whether a symmetric Y that was found in another way serves for every F within a rounding or an underflow of f.</summary>
    public static bool Holds(ReadOnlySpan<T> f, ReadOnlySpan<T> y, int n, Effort effort) =>
        IsDecreasing(f, log2Radius: -2 * T.Range, y, new T[n * n], n, effort, default) && IsPositiveDefinite(y, n, effort, default);

    /// <summary>
    /// log₂ of a bound on the error of a sum of n products and a few more operations, relative to the sum of absolute values.
    /// </summary>
    public static double Log2OfSumError(int n, Effort effort) => Math.Log2(n + 4) - T.Bits(effort.Precision);

    /// <summary>Whether the defect L(Y) + I, which is left for the caller, is proved to have a norm below 1/2.</summary>
    private static bool IsDecreasing(
        ReadOnlySpan<T> f, double log2Radius, ReadOnlySpan<T> y, Span<T> defect, int n, Effort effort, Workspace workspace)
    {
        Span<T> transposed = workspace.Take<T>(n * n), product = workspace.Take<T>(n * n);
        Matrix.Multiply(y, f, product, n, effort.Cancellation);
        if (TDomain.IsContinuous)
        {
            Matrix.Transpose(product, defect, n);
            Matrix.AddMultiple(T.From(1), product, defect);
        }
        else
        {
            Matrix.Transpose(f, transposed, n);
            Matrix.Multiply(transposed, product, defect, n, effort.Cancellation);
            Matrix.AddMultiple(T.From(-1), y, defect);
        }

        Matrix.AddToDiagonal(defect, T.From(1), n);

        // All in logarithms. F enters L twice, each time with its own uncertainty and the rounding of a product, together the drift.
        double size = Matrix.Log2Norm(y, n), loop = Scalar.Log2Sum(Matrix.Log2Norm(f, n), log2Radius);
        double drift = Scalar.Log2Sum(Log2OfSumError(n, effort) + loop, log2Radius);
        double error = 1 + size + (TDomain.IsContinuous ? drift : Scalar.Log2Sum(drift + loop, -T.Bits(effort.Precision)));
        return Math.Abs(size) < T.Range && Scalar.Log2Sum(Matrix.Log2Norm<T>(defect, n), error) < Log2OfAllowedDefect;
    }

    /// <summary>
    /// Cholesky's method, when it runs to its end, is exact for a matrix that differs in norm by at most twice the error of a sum times
    /// the trace. Twice that again is taken off the diagonal first. See S. M. Rump, "Verification of positive definiteness", BIT 46 (2006).
    /// </summary>
    public static bool IsPositiveDefinite(ReadOnlySpan<T> y, int n, Effort effort, Workspace workspace)
    {
        T trace = default;
        for (int i = 0; i < n; i++)
            trace += y[i * n + i];
        Span<T> lowered = workspace.Take<T>(n * n);
        y.CopyTo(lowered);
        Matrix.AddToDiagonal(lowered, -trace * trace.Exp2(2 + Log2OfSumError(n, effort)), n);
        return trace.IsPositive && Matrix.TryFactorPositive(lowered, n, effort.Cancellation);
    }
}
