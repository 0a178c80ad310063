using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Regulators;

/// <summary>The Riccati equation at a symmetric matrix X, in any arithmetic.</summary>
/// <remarks>
/// <code>
///             continuous time              discrete time
/// W           R                            R + Bᵀ X B
/// N           Bᵀ X + Sᵀ                    Bᵀ X A + Sᵀ
/// residual    Q + Aᵀ X + X A - Nᵀ W⁻¹ N    Q + Aᵀ X A - X - Nᵀ W⁻¹ N
/// </code>
/// The distance E from X to a solution satisfies a Riccati equation again, with <see cref="Loop"/> for A, the residual for Q,
/// W for R, and no cross term.
/// </remarks>
internal readonly ref struct Evaluation<TDomain, T>
    where TDomain : ITimeDomain
    where T : struct, IScalar<T>
{
    public Evaluation(int n, int m, bool withUpdate, scoped ref Workspace workspace)
    {
        Gain = workspace.Take<T>(m * n);
        Steering = workspace.Take<T>(m * n);
        Update = workspace.Take<T>(withUpdate && !TDomain.IsContinuous ? m * n : 0);
        Loop = workspace.Take<T>(n * n);
        Residual = workspace.Take<T>(n * n);
    }

    /// <summary>K = W⁻¹ N.</summary>
    public Span<T> Gain { get; }

    /// <summary>W⁻¹ Bᵀ, which turns a change of X into a change of K.</summary>
    public Span<T> Steering { get; }

    /// <summary>W⁻¹ Bᵀ X, in discrete time and if it was asked for.</summary>
    public Span<T> Update { get; }

    /// <summary>F = A - B K.</summary>
    public Span<T> Loop { get; }

    public Span<T> Residual { get; }

    /// <summary>False when W may be singular.</summary>
    public bool TryEvaluate(Plant<T> plant, ReadOnlySpan<T> x, Workspace workspace, CancellationToken cancellation)
    {
        int n = plant.Order, m = plant.Inputs;
        Span<T> pushed = workspace.Take<T>(m * n), numerator = workspace.Take<T>(m * n), weight = workspace.Take<T>(m * m);
        plant.R.CopyTo(weight);
        for (int k = 0; k < m; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < n; i++)
                pushed[k * n + i] = T.Dot(plant.Input.Slice(k * n, n), x[(i * n)..]);
            for (int l = 0; l < m && !TDomain.IsContinuous; l++)
                weight[k * m + l] += T.Dot(plant.Input.Slice(l * n, n), pushed[(k * n)..]);
        }

        if (TDomain.IsContinuous)
            pushed.CopyTo(numerator);
        else
            Matrix.AddProduct(pushed, plant.A, numerator, n, cancellation);
        for (int i = 0; i < numerator.Length; i++)
            numerator[i] += plant.Cross[i];
        if (!Matrix.TryInvert(weight, m, cancellation))
            return false;

        Matrix.Multiply(weight, numerator, Gain, m, cancellation);
        Matrix.Multiply(weight, plant.Input, Steering, m, cancellation);
        if (!Update.IsEmpty)
            Matrix.Multiply(weight, pushed, Update, m, cancellation);
        FindResidual(plant, x, numerator, cancellation);
        plant.CloseLoop(Gain, Loop, cancellation);
        return true;
    }

    // A is always the left factor, where its zeros cost nothing. The residual is symmetric, so its lower triangle is enough.
    private void FindResidual(Plant<T> plant, ReadOnlySpan<T> x, ReadOnlySpan<T> numerator, CancellationToken cancellation)
    {
        int n = plant.Order;
        Span<T> a = plant.A, q = plant.Q, product = Loop;
        Matrix.Transpose(a, product, n);
        Matrix.Multiply(product, x, Residual, n, cancellation);
        Matrix.Transpose(Residual, product, n);
        for (int i = 0; i < n; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<T> row = Residual.Slice(i * n, i + 1);
            for (int j = 0; j <= i; j++)
                row[j] = q[i * n + j] + (TDomain.IsContinuous ? row[j] + product[i * n + j] : -x[i * n + j]);
            for (int k = 0; k < n && !TDomain.IsContinuous; k++)
                Matrix.AddMultiple(a[k * n + i], product.Slice(k * n, i + 1), row);
            for (int k = 0; k < plant.Inputs; k++)
                Matrix.AddMultiple(-numerator[k * n + i], Gain.Slice(k * n, i + 1), row);
        }

        Matrix.MirrorLower(Residual, n);
    }
}
