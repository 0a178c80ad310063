using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Regulators;

/// <summary>
/// Approximate solutions of Riccati and Lyapunov equations. Each step turns the cost over t samples into the cost over 2t. A continuous
/// problem is first made discrete by the Cayley transform z = (s + γ) / (s - γ), where γ is called the shift.
/// Nothing here needs to be trusted, since the result is verified. The method is the structure-preserving doubling of E. K.-W. Chu,
/// H.-Y. Fan and W.-W. Lin, Linear Algebra and its Applications 396 (2005).
/// </summary>
internal static class Doubling<TDomain, T>
    where TDomain : ITimeDomain
    where T : struct, IApproximation<T>
{
    // The shift must not be an eigenvalue of A, and models are full of round numbers. So it is moved by a factor that is not one.
    private const double Detuning = 1.0837;

    /// <summary>
    /// The geometric mean of the closed-loop poles, roughly: they and their negatives are the eigenvalues of [[A, G], [H, -Aᵀ]].
    /// </summary>
    public static bool TryFindShift(
        ReadOnlySpan<T> a, ReadOnlySpan<T> g, ReadOnlySpan<T> h, int n, out T shift, Effort effort, Workspace workspace)
    {
        Span<T> hamiltonian = workspace.Take<T>(4 * n * n);
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < n; j++)
            {
                int upper = 2 * n * i + j, lower = upper + 2 * n * n;
                (hamiltonian[upper], hamiltonian[upper + n]) = (a[i * n + j], g[i * n + j]);
                (hamiltonian[lower], hamiltonian[lower + n]) = (h[i * n + j], -a[j * n + i]);
            }
        }

        double? logDeterminant = Matrix.Log2Determinant(hamiltonian, 2 * n, effort.Cancellation);
        T factor = T.From(Detuning, effort.Precision);
        shift = factor * factor.Exp2(logDeterminant.GetValueOrDefault() / (2 * n));
        return logDeterminant is not null;
    }

    /// <summary>
    /// Replaces H by the X with Aᵀ X + X A - X G X + H = 0, or with Aᵀ X (I + G X)⁻¹ A - X + H = 0 in discrete time.
    /// A and G are overwritten.
    /// </summary>
    public static bool TrySolveRiccati(Span<T> a, Span<T> g, Span<T> h, T shift, int n, Effort effort, Workspace workspace)
    {
        if (TDomain.IsContinuous && !TryDiscretize(a, g, h, shift, n, effort, workspace))
            return false;

        Span<T> w = workspace.Take<T>(n * n), wa = workspace.Take<T>(n * n);
        Span<T> transposed = workspace.Take<T>(n * n), product = workspace.Take<T>(n * n);
        CancellationToken cancellation = effort.Cancellation;
        for (int step = 0; step < Steps(effort); step++)
        {
            // With W = (I + G H)⁻¹: H += Aᵀ H W A, G += A W G Aᵀ and A = A W A.
            Matrix.Multiply(g, h, w, n, cancellation);
            Matrix.AddToDiagonal(w, T.From(1, effort.Precision), n);
            if (!Matrix.TryInvert(w, n, cancellation))
                return false;

            Matrix.Transpose(a, transposed, n);
            Matrix.Multiply(w, a, wa, n, cancellation);
            Matrix.Multiply(h, wa, product, n, cancellation);
            Matrix.AddProduct(transposed, product, h, n, cancellation);
            Matrix.Multiply(a, wa, product, n, cancellation);
            if (HasEnded(product, h, n, T.Bits(effort.Precision), out bool hasSettled))
                return hasSettled;

            Matrix.Multiply(w, g, wa, n, cancellation);
            Matrix.Multiply(a, wa, w, n, cancellation);
            Matrix.AddProduct(w, transposed, g, n, cancellation);
            product.CopyTo(a);
        }

        return false;
    }

    /// <summary>Replaces W by the X with Fᵀ X + X F + W = 0, or with Fᵀ X F - X + W = 0 in discrete time, to this many bits.</summary>
    public static bool TrySolveLyapunov(ReadOnlySpan<T> f, Span<T> w, T shift, int n, int bits, Effort effort, Workspace workspace)
    {
        Span<T> a = workspace.Take<T>(n * n), transposed = workspace.Take<T>(n * n), product = workspace.Take<T>(n * n);
        CancellationToken cancellation = effort.Cancellation;
        f.CopyTo(a);
        if (TDomain.IsContinuous)
        {
            // With S = (F - γI)⁻¹, the discrete problem is I + 2γ S and 2γ Sᵀ W S.
            Matrix.AddToDiagonal(a, -shift, n);
            if (!Matrix.TryInvert(a, n, cancellation))
                return false;

            Matrix.Transpose(a, transposed, n);
            Matrix.Scale(a, shift + shift);
            Matrix.Multiply(w, a, product, n, cancellation);
            Matrix.Multiply(transposed, product, w, n, cancellation);
            Matrix.AddToDiagonal(a, T.From(1, effort.Precision), n);
        }

        for (int step = 0; step < Steps(effort); step++)
        {
            Matrix.Transpose(a, transposed, n);
            Matrix.Multiply(w, a, product, n, cancellation);
            Matrix.AddProduct(transposed, product, w, n, cancellation);
            Matrix.Multiply(a, a, product, n, cancellation);
            if (HasEnded(product, w, n, bits, out bool hasSettled))
                return hasSettled;
            product.CopyTo(a);
        }

        return false;
    }

    // A pole 2^-k from the unit circle takes about k steps, and one that is closer than the precision cannot be told from the circle.
    private static int Steps(Effort effort) => T.Bits(effort.Precision);

    // What is left of the sum is about its size times the square of the transition matrix.
    private static bool HasEnded(ReadOnlySpan<T> transition, Span<T> sum, int n, int bits, out bool hasSettled)
    {
        double size = Scalar.MaxLog2(transition);
        hasSettled = size < -bits / 2 - int.Log2(n) - 1;
        if (hasSettled)
            Matrix.Symmetrize(sum, n);
        return hasSettled || size > T.Range;
    }

    // With S = (A - γI)⁻¹ and V = 2γ (S⁻ᵀ + H S G)⁻¹, the discrete problem is I + Vᵀ, S G V and V H S.
    private static bool TryDiscretize(Span<T> a, Span<T> g, Span<T> h, T shift, int n, Effort effort, Workspace workspace)
    {
        Span<T> v = workspace.Take<T>(n * n), sg = workspace.Take<T>(n * n), hs = workspace.Take<T>(n * n);
        CancellationToken cancellation = effort.Cancellation;
        Matrix.AddToDiagonal(a, -shift, n);
        Matrix.Transpose(a, v, n);
        if (!Matrix.TryInvert(a, n, cancellation))
            return false;

        Matrix.Multiply(a, g, sg, n, cancellation);
        Matrix.Multiply(h, a, hs, n, cancellation);
        Matrix.AddProduct(h, sg, v, n, cancellation);
        if (!Matrix.TryInvert(v, n, cancellation))
            return false;

        Matrix.Scale(v, shift + shift);
        Matrix.Transpose(v, a, n);
        Matrix.AddToDiagonal(a, T.From(1, effort.Precision), n);
        Matrix.Multiply(sg, v, g, n, cancellation);
        Matrix.Multiply(v, hs, h, n, cancellation);
        return true;
    }
}
