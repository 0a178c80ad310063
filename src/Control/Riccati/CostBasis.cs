using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Regulators;

/// <summary>
/// The coordinates U x, where UᵀU approximates the cost matrix and U is upper triangular. In them the cost is near the identity and the
/// closed loop shrinks almost every vector, so bounds in norm stay sharp for a plant that is hard to control.
/// </summary>
internal readonly ref struct CostBasis<T>(ReadOnlySpan<T> u, int n)
    where T : struct, IEnclosure<T>
{
    // Added to the diagonal, which is about 1, to keep an inaccurate cost matrix positive definite. Plants that need this basis have
    // lost about five of their sixteen digits at least.
    private const double Ridge = 1e-11;

    private readonly ReadOnlySpan<T> _u = u;

    /// <summary>False when the approximate cost is not positive definite.</summary>
    public static bool TryCreate(ReadOnlySpan<T> cost, int n, scoped ref Workspace workspace, out CostBasis<T> basis)
    {
        Span<T> u = workspace.Take<T>(n * n);
        Span<Plain> factor = workspace.Take<Plain>(n * n);
        basis = new(u, n);
        for (int i = 0; i < cost.Length; i++)
            factor[i] = cost[i].ToPoint<Plain>(0);
        Matrix.AddToDiagonal(factor, new(Ridge), n);
        if (!Matrix.TryFactorPositive(factor, n))
            return false;

        for (int i = 0; i < n; i++)
        {
            double scale = 1 / Math.Sqrt(factor[i * n + i].Value);
            for (int j = i; j < n; j++)
                u[i * n + j] = T.From(scale * factor[i * n + j].Value);
        }

        return true;
    }

    /// <summary>Changes a problem to U A U⁻¹, U B, U⁻ᵀ Q U⁻¹ and U⁻ᵀ S.</summary>
    public void Enter(Plant<T> plant, Workspace workspace)
    {
        Span<T> product = workspace.Take<T>(n * n);
        DivideOnTheRight(plant.Cross);
        DivideOnTheRight(plant.Q);
        Matrix.Transpose(plant.Q, product, n);
        DivideOnTheRight(product);
        product.CopyTo(plant.Q);
        Matrix.Multiply(_u, plant.A, product, n);
        DivideOnTheRight(product);
        product.CopyTo(plant.A);
        for (int k = 0; k < plant.Inputs; k++)
        {
            Span<T> column = plant.Input.Slice(k * n, n);
            Matrix.Multiply(_u, column, product[..n], n);
            product[..n].CopyTo(column);
        }
    }

    /// <summary>Carries the gains and the cost back to the first coordinates.</summary>
    public void Leave(Regulator<T> regulator, Workspace workspace)
    {
        MultiplyOnTheRight(regulator.Gain, workspace);
        MultiplyOnTheRight(regulator.Update, workspace);
        MultiplyOnTheRight(regulator.Cost, workspace);
        Span<T> transposed = workspace.Take<T>(n * n);
        Matrix.Transpose(regulator.Cost, transposed, n);
        Matrix.Multiply(transposed, _u, regulator.Cost, n);

        // The two triangles enclose the same numbers, but might round to different ones.
        Matrix.MirrorLower(regulator.Cost, n);
    }

    private void MultiplyOnTheRight(Span<T> rows, Workspace workspace)
    {
        Span<T> product = workspace.Take<T>(rows.Length);
        Matrix.AddProduct(rows, _u, product, n);
        product.CopyTo(rows);
    }

    private void DivideOnTheRight(Span<T> rows)
    {
        for (int k = 0; k < n; k++)
        {
            T inverse = _u[k * n + k].Reciprocal();
            for (int at = k; at < rows.Length; at += n)
            {
                rows[at] *= inverse;
                Matrix.AddMultiple(-rows[at], _u.Slice(k * n + k + 1, n - k - 1), rows[(at + 1)..]);
            }
        }
    }
}
