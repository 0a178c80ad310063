using System.Buffers;
using Rootsmith.Critical;
using Rootsmith.Doubles;
using Rootsmith.Families;

namespace Rootsmith.Optima;

/// <summary>
/// <c>SolveReal</c> for a family with an objective. Each critical system is solved on doubles, and gives its best point with an enclosure
/// of the value. If the optimum is known to be attained, and one enclosure lies below all others, that is the answer. Threads share it.
/// </summary>
internal sealed class DoubleOptimiser(Optimiser exact)
{
    private readonly SharedAttempt<Systems> _systems = new();

    public int MaxSolutions => FaceSystems.MaxSolutions(Get(default).Solvers.Select(solver => solver.MaxSolutions));

    public RealOutcome Solve(ReadOnlySpan<double> values, ref DoubleCall call)
    {
        var (solvers, suffice) = _systems.Value ?? (exact.Exact.Family.Signature.HasRanges ? new([], false) : Get(call.Cancellation));
        if (suffice && Compete(solvers, values, ref call) is { } outcome)
            return outcome;
        if (!call.TryEnter(RealStage.Exact))
            return call.End(RealStatus.Undecided);
        SolveResult result = exact.Solve(Array.ConvertAll(values.ToArray(), value => (Rational)value), call.Cancellation);
        return result.Optimum!.Kind is OptimumKind.NotAttained or OptimumKind.Unbounded
            ? call.End(RealStatus.NoOptimum)
            : DoubleSolver.Write(result.Real, exact.Exact.Family.Signature, in call);
    }

    /// <summary>Null if a system has infinitely many solutions, or if two best values are too close to be told apart.</summary>
    private RealOutcome? Compete(DoubleSolver[] solvers, ReadOnlySpan<double> values, ref DoubleCall call)
    {
        // The caller's buffer is written only once the answer is certain.
        int width = exact.Exact.Family.Signature.Declared.Length, count = 0;
        double[] leader = ArrayPool<double>.Shared.Rent(call.Rows.Length);
        try
        {
            // The leader's value is at most the ceiling, and that of every other candidate at least the rival's.
            double floor = double.PositiveInfinity, ceiling = floor, rival = floor;
            foreach (DoubleSolver solver in solvers)
            {
                DoubleCall part = call.ForPart(leader.AsSpan(0, call.Rows.Length), ceiling);
                RealOutcome outcome = solver.Solve(values, ref part);
                call.TryEnter(outcome.Stage);
                if (outcome.Status is RealStatus.Undecided or RealStatus.InfinitelyMany)
                    return null;
                if (outcome.Count > 0)
                    (rival, (floor, ceiling), count) = (Math.Min(rival, floor), part.Cost, outcome.Count);
            }

            if (count > 0 && !(ceiling < rival))
                return null;
            RealOutcome best = call.EndWith(count, width);
            if (best.Status == RealStatus.Solved)
                leader.AsSpan(0, count * width).CopyTo(call.Rows);
            return best;
        }
        finally
        {
            ArrayPool<double>.Shared.Return(leader);
        }
    }

    private Systems Get(CancellationToken cancellation) => _systems.Get(
        () =>
        {
            // Finitely many points need no argument that the best is attained. A call sees whether they are finitely many.
            Optimiser.Problem problem = exact.GetProblem(cancellation);
            return new(
                [.. problem.Faces.SelectMany(face => face.Systems, (_, system) => new DoubleSolver(system))],
                problem.IsAttained || Array.TrueForAll(problem.Faces, part => part.Face.IsDetermined));
        },
        cancellation)!;

    /// <summary>The critical systems, and whether the best of their solutions is always the optimum.</summary>
    private sealed record Systems(DoubleSolver[] Solvers, bool Suffice);
}
