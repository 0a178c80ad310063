using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Model;

/// <summary>A regulator problem: the state moves by A x + b u, at the cost xᵀ Q x + r u².</summary>
internal readonly ref struct Plant<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, ReadOnlySpan<T> q, T r)
{
    public ReadOnlySpan<T> A { get; } = a;

    public ReadOnlySpan<T> B { get; } = b;

    public ReadOnlySpan<T> Q { get; } = q;

    public T R { get; } = r;

    public int Order => B.Length;
}
