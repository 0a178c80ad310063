using Rootsmith.Basics;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Model;

/// <summary>
/// A regulator problem with n states and m inputs: the state moves by A x + B u, at the cost xᵀ Q x + 2 xᵀ S u + uᵀ R u.
/// The five matrices lie end to end in one span. B and S are stored transposed, so that each input has a row.
/// </summary>
internal readonly ref struct Plant<T>
    where T : struct
{
    public Plant(Span<T> entries, int order, int inputs)
    {
        Invariants.Assert(entries.Length == Plant.Length(order, inputs));
        Entries = entries;
        (Order, Inputs) = (order, inputs);
    }

    /// <summary>A problem whose entries are all zero.</summary>
    public Plant(int order, int inputs, scoped ref Workspace workspace)
        : this(workspace.Take<T>(Plant.Length(order, inputs)), order, inputs)
    {
    }

    public Span<T> Entries { get; }

    public int Order { get; }

    public int Inputs { get; }

    public Span<T> A => Entries[..(Order * Order)];

    public Span<T> Q => Entries.Slice(Order * Order, Order * Order);

    /// <summary>Bᵀ, m by n.</summary>
    public Span<T> Input => Entries.Slice(2 * Order * Order, Inputs * Order);

    /// <summary>Sᵀ, m by n.</summary>
    public Span<T> Cross => Entries.Slice((2 * Order + Inputs) * Order, Inputs * Order);

    public Span<T> R => Entries[^(Inputs * Inputs)..];
}

internal static class Plant
{
    public static int Length(int order, int inputs) => 2 * order * (order + inputs) + inputs * inputs;

    /// <summary>
    /// Copies a problem into one of the arithmetics. Only the symmetric parts of Q and R matter to the cost, so it takes those.
    /// </summary>
    public static void CopyTo<T>(this Plant<double> data, Plant<T> plant, int precision)
        where T : struct, IScalar<T>
    {
        Scalar.Convert(data.Entries, plant.Entries, precision);
        if (!IsSymmetric(data.Q, data.Order))
            Matrix.Symmetrize(plant.Q, data.Order);
        if (!IsSymmetric(data.R, data.Inputs))
            Matrix.Symmetrize(plant.R, data.Inputs);
    }

    /// <summary>A - B K, for a gain K of m rows.</summary>
    public static void CloseLoop<T>(this Plant<T> plant, ReadOnlySpan<T> gain, Span<T> closed, CancellationToken cancellation)
        where T : struct, IScalar<T>
    {
        int n = plant.Order;
        plant.A.CopyTo(closed);
        for (int k = 0; k < plant.Inputs; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < n; i++)
                Matrix.AddMultiple(-plant.Input[k * n + i], gain.Slice(k * n, n), closed[(i * n)..]);
        }
    }

    private static bool IsSymmetric(ReadOnlySpan<double> matrix, int n)
    {
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < i; j++)
            {
                if (matrix[i * n + j] != matrix[j * n + i])
                    return false;
            }
        }

        return true;
    }
}
