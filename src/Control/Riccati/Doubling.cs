using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Riccati;

/// <summary>
/// Approximate solutions of Riccati and Lyapunov equations. Each step doubles the horizon of a discrete problem; a continuous one is
/// first made discrete by a Cayley transform. Nothing here needs to be trusted, since the result is verified.
/// </summary>
internal static class Doubling
{
    private const int Steps = 48;

    // What is left of a sum is about its size times the squared norm of the transition matrix.
    private const double Negligible = 1e-17;

    /// <summary>The point of the Cayley transform: near the geometric mean of the closed-loop poles, and unlike a round number.</summary>
    public static double Shift(Plant<double> plant, Workspace workspace)
    {
        int n = plant.Order;
        Span<double> hamiltonian = workspace.Take<double>(4 * n * n);
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < n; j++)
            {
                hamiltonian[2 * n * i + j] = plant.A[i * n + j];
                hamiltonian[2 * n * i + n + j] = plant.B[i] * plant.B[j] / plant.R;
                hamiltonian[2 * n * (n + i) + j] = plant.Q[i * n + j];
                hamiltonian[2 * n * (n + i) + n + j] = -plant.A[j * n + i];
            }
        }

        return 1.0837 * double.Exp2(Dense.Invert(hamiltonian, 2 * n) / (2 * n));
    }

    public static bool TrySolveRiccati<TDomain>(Plant<double> plant, double shift, Span<double> h, Workspace workspace)
        where TDomain : ITimeDomain
    {
        int n = plant.Order, size = n * n;
        Span<double> a = workspace.Take<double>(size), g = workspace.Take<double>(size), w = workspace.Take<double>(size);
        Span<double> transposed = workspace.Take<double>(size), wa = workspace.Take<double>(size), product = workspace.Take<double>(size);
        plant.A.CopyTo(a);
        plant.Q.CopyTo(h);
        for (int i = 0; i < n; i++)
            Dense.AddMultiple(plant.B[i] / plant.R, plant.B, g[(i * n)..]);
        if (TDomain.IsContinuous)
            Discretize(a, g, h, shift, n, workspace);

        for (int step = 0; step < Steps; step++)
        {
            // With W = (I + G H)⁻¹: H += Aᵀ H W A, G += A W G Aᵀ and A = A W A.
            Dense.Multiply(g, h, w, n);
            Dense.AddToDiagonal(w, 1, n);
            Dense.Invert(w, n);
            Matrix.Transpose(a, transposed, n);
            Dense.Multiply(w, a, wa, n);
            Dense.Multiply(h, wa, product, n);
            Dense.AddProduct(transposed, product, h, n);
            Dense.Multiply(w, g, product, n);
            Dense.Multiply(a, product, w, n);
            Dense.AddProduct(w, transposed, g, n);
            Dense.Multiply(a, wa, product, n);
            product.CopyTo(a);
            if (Dense.SumOfSquares(a) is var rest and not > Negligible)
            {
                Dense.Symmetrize(h, n);
                return !double.IsNaN(rest);
            }
        }

        return false;
    }

    /// <summary>Replaces W by the X with Fᵀ X + X F + W = 0, or with Fᵀ X F - X + W = 0 in discrete time.</summary>
    public static bool TrySolveLyapunov<TDomain>(ReadOnlySpan<double> f, double shift, Span<double> w, int n, Workspace workspace)
        where TDomain : ITimeDomain
    {
        Span<double> a = workspace.Take<double>(n * n), transposed = workspace.Take<double>(n * n), product = workspace.Take<double>(n * n);
        f.CopyTo(a);
        if (TDomain.IsContinuous)
        {
            Dense.AddToDiagonal(a, -shift, n);
            Dense.Invert(a, n);
            Matrix.Transpose(a, transposed, n);
            Dense.Multiply(w, a, product, n);
            Dense.Multiply(transposed, product, w, n);
            Dense.Scale(w, 2 * shift);
            Dense.Scale(a, 2 * shift);
            Dense.AddToDiagonal(a, 1, n);
        }

        for (int step = 0; step < Steps; step++)
        {
            Matrix.Transpose(a, transposed, n);
            Dense.Multiply(w, a, product, n);
            Dense.AddProduct(transposed, product, w, n);
            Dense.Multiply(a, a, product, n);
            product.CopyTo(a);
            if (Dense.SumOfSquares(a) is var rest and not > Negligible)
            {
                Dense.Symmetrize(w, n);
                return !double.IsNaN(rest);
            }
        }

        return false;
    }

    // With S = (A - γI)⁻¹ and V = 2γ (S⁻ᵀ + H S G)⁻¹, the discrete problem is I + Vᵀ, S G V and V H S.
    private static void Discretize(Span<double> a, Span<double> g, Span<double> h, double shift, int n, Workspace workspace)
    {
        Span<double> v = workspace.Take<double>(n * n), sg = workspace.Take<double>(n * n), hs = workspace.Take<double>(n * n);
        Dense.AddToDiagonal(a, -shift, n);
        Matrix.Transpose(a, v, n);
        Dense.Invert(a, n);
        Dense.Multiply(a, g, sg, n);
        Dense.Multiply(h, a, hs, n);
        Dense.AddProduct(h, sg, v, n);
        Dense.Invert(v, n);
        Dense.Scale(v, 2 * shift);
        Matrix.Transpose(v, a, n);
        Dense.AddToDiagonal(a, 1, n);
        Dense.Multiply(sg, v, g, n);
        Dense.Multiply(v, hs, h, n);
    }
}
