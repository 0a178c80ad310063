using Rootsmith.Scalars;

namespace Rootsmith.Control.Model;

/// <summary>The matrices of a Riccati equation, as <see cref="Plant{T}"/> defines them, for problems that other formulas lead to.</summary>
internal sealed record Quadratic<T>(Block<T> A, Block<T> B, Block<T> Q, Block<T> R, Block<T> S)
    where T : struct, IScalar<T>
{
    /// <summary>In the order of <see cref="Plant{T}.Entries"/>.</summary>
    public T[] Entries() => [.. A.Entries, .. Q.Entries, .. B.Transposed.Entries, .. S.Transposed.Entries, .. R.Entries];
}

internal static class Quadratic
{
    /// <summary>The cost |y|² - γ² |w|² of a system, where y is its output and w its first inputs.</summary>
    public static Quadratic<T> Game<T>(Realization<T> system, int disturbances, T gamma)
        where T : struct, IScalar<T>
    {
        Block<T> c = system.C.Transposed;
        Block<T> price = new(system.Inputs, system.Inputs, (i, j) => i == j && i < disturbances ? gamma * gamma : default);
        return new(system.A, system.B, c * system.C, system.D.Transposed * system.D - price, c * system.D);
    }
}
