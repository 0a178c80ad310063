using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Riccati;

/// <summary>
/// The coordinates S x, where SᵀS approximates the cost matrix and S is upper triangular. In them the cost is near the identity and the
/// closed loop is near a contraction, so bounds in norm stay sharp for a plant that is hard to control.
/// </summary>
internal readonly ref struct CostBasis(ReadOnlySpan<WideBall> s, int n)
{
    // Keeps an inaccurate cost matrix, whose diagonal is about 1, positive definite.
    private const double Ridge = 1e-11;

    private readonly ReadOnlySpan<WideBall> _s = s;

    /// <summary>Overwrites the approximate cost.</summary>
    public static bool TryCreate(Span<double> cost, int n, scoped ref Workspace workspace, out CostBasis basis)
    {
        Span<WideBall> s = workspace.Take<WideBall>(n * n);
        basis = new(s, n);
        Dense.AddToDiagonal(cost, Ridge, n);
        if (!Dense.TryCholesky(cost, n))
            return false;

        for (int i = 0; i < n; i++)
            Scalar.Convert(cost.Slice(i * n + i, n - i), s[(i * n + i)..]);
        return true;
    }

    /// <summary>S A S⁻¹, S b and S⁻ᵀ Q S⁻¹.</summary>
    public Plant<WideBall> Enter(Plant<WideBall> plant, scoped ref Workspace workspace)
    {
        Span<WideBall> a = workspace.Take<WideBall>(n * n), b = workspace.Take<WideBall>(n), q = workspace.Take<WideBall>(n * n);
        plant.Q.CopyTo(a);
        DivideOnTheRight(a);
        Matrix.Transpose(a, q, n);
        DivideOnTheRight(q);
        a.Clear();
        Matrix.AddProduct(_s, plant.A, a, n);
        DivideOnTheRight(a);
        Matrix.AddProduct(_s, plant.B, b, n);
        return new(a, b, q, plant.R);
    }

    /// <summary>Carries the gains and the cost back to the first coordinates.</summary>
    public void Leave(Regulator<WideBall> regulator, Workspace workspace)
    {
        Span<WideBall> product = workspace.Take<WideBall>(n * n);
        MultiplyOnTheRight(regulator.Gain, product);
        MultiplyOnTheRight(regulator.Update, product);
        MultiplyOnTheRight(regulator.Cost, product);
        Matrix.Transpose(product, regulator.Cost, n);
        MultiplyOnTheRight(regulator.Cost, product);

        // The two triangles enclose the same numbers, but might round to different ones.
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < i; j++)
                regulator.Cost[i * n + j] = product[j * n + i];
        }
    }

    private void MultiplyOnTheRight(Span<WideBall> rows, Span<WideBall> product)
    {
        product.Clear();
        Matrix.AddProduct(rows, _s, product, n);
        product[..rows.Length].CopyTo(rows);
    }

    private void DivideOnTheRight(Span<WideBall> rows)
    {
        for (int k = 0; k < n; k++)
        {
            WideBall inverse = _s[k * n + k].Reciprocal();
            for (int at = k; at < rows.Length; at += n)
            {
                rows[at] *= inverse;
                Matrix.AddMultiple(-rows[at], _s.Slice(k * n + k + 1, n - k - 1), rows[(at + 1)..]);
            }
        }
    }
}
