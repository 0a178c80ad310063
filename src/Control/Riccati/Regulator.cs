using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Riccati;

/// <summary>The parts of a solved regulator problem. An empty part is not wanted.</summary>
internal readonly ref struct Regulator<T>(Span<T> gain, Span<T> cost, Span<T> polynomial, Span<T> update = default)
{
    /// <summary>k in u = -k x.</summary>
    public Span<T> Gain { get; } = gain;

    /// <summary>The solution P of the Riccati equation.</summary>
    public Span<T> Cost { get; } = cost;

    /// <summary>det(sI - A + b k), ascending.</summary>
    public Span<T> Polynomial { get; } = polynomial;

    /// <summary>P b over the weight of the input: in the dual problem, the gain of the measurement update.</summary>
    public Span<T> Update { get; } = update;
}

internal static class Regulator
{
    public static Regulator<T> Allocate<T>(int order) => new(new T[order], new T[order * order], new T[order + 1], new T[order]);

    public static Regulator<WideBall> Take(int order, scoped ref Workspace workspace) => new(
        workspace.Take<WideBall>(order),
        workspace.Take<WideBall>(order * order),
        workspace.Take<WideBall>(order + 1),
        workspace.Take<WideBall>(order));

    /// <summary>Whether every wanted part is known to the last bit.</summary>
    public static bool IsTight<T>(this Regulator<T> regulator, Regulator<double> wanted)
        where T : struct, IEnclosure<T> =>
        Scalar.AreTight(regulator.Gain[..wanted.Gain.Length])
        && Scalar.AreTight(regulator.Cost[..wanted.Cost.Length])
        && Scalar.AreTight(regulator.Polynomial[..wanted.Polynomial.Length])
        && Scalar.AreTight(regulator.Update[..wanted.Update.Length]);

    /// <summary>Writes every wanted part, or nothing when one of them is not yet known to the last bit.</summary>
    public static bool TryRound<T>(this Regulator<T> regulator, Regulator<double> result)
        where T : struct, IEnclosure<T> =>
        regulator.IsTight(result)
        && Scalar.TryRound(regulator.Gain[..result.Gain.Length], result.Gain)
        && Scalar.TryRound(regulator.Cost[..result.Cost.Length], result.Cost)
        && Scalar.TryRound(regulator.Polynomial[..result.Polynomial.Length], result.Polynomial)
        && Scalar.TryRound(regulator.Update[..result.Update.Length], result.Update);
}
