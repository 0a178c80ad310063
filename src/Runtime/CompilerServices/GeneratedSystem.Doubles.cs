using System.Buffers;
using System.Runtime.InteropServices;

namespace Rootsmith.CompilerServices;

public sealed partial class GeneratedSystem<TReal, TComplex>
{
    /// <summary>What the build planned for <c>SolveReal</c>, if anything. It is read on first use.</summary>
    public RealFormulas? RealFormulas
    {
        get;
        init => (field, System.Family.GeneratedDoubles) = (value, value is null ? null : value.Read);
    }

    /// <summary>The real solutions in a new array.</summary>
    /// <typeparam name="TPoint">A double for each unknown, in the declared order.</typeparam>
    /// <param name="values">One for each parameter.</param>
    /// <param name="expected">The number of solutions to make room for at first.</param>
    public TPoint[] SolveReal<TPoint>(ReadOnlySpan<double> values, int expected)
        where TPoint : unmanaged
    {
        TPoint[] buffer = ArrayPool<TPoint>.Shared.Rent(expected);
        try
        {
            RealOutcome outcome = TrySolveReal<TPoint>(values, buffer, RealStage.Exact, default);
            return outcome.Status == RealStatus.BufferTooSmall
                ? SolveReal<TPoint>(values, outcome.Count)
                : buffer[..System.CountOf(outcome, values, nameof(expected))];
        }
        finally
        {
            ArrayPool<TPoint>.Shared.Return(buffer);
        }
    }

    /// <summary>Writes the real solutions, and returns their number.</summary>
    /// <inheritdoc cref="SolveReal{TPoint}(ReadOnlySpan{double}, int)" path="/typeparam"/>
    public int SolveReal<TPoint>(ReadOnlySpan<double> values, Span<TPoint> points)
        where TPoint : unmanaged => System.CountOf(TrySolveReal(values, points, RealStage.Exact, default), values, nameof(points));

    /// <summary>As <see cref="PolynomialSystem.TrySolveReal"/>, with a struct for each row.</summary>
    /// <inheritdoc cref="SolveReal{TPoint}(ReadOnlySpan{double}, int)" path="/typeparam"/>
    public RealOutcome TrySolveReal<TPoint>(
        ReadOnlySpan<double> values, Span<TPoint> points, RealStage slowest, CancellationToken cancellationToken)
        where TPoint : unmanaged
    {
        // With no unknowns a point takes no doubles, so any number of them fits the cast span. Hence the count is checked here too.
        RealOutcome outcome = System.TrySolveReal(values, MemoryMarshal.Cast<TPoint, double>(points), slowest, cancellationToken);
        return outcome.Count > points.Length ? outcome with { Status = RealStatus.BufferTooSmall } : outcome;
    }
}
