using System.Buffers;
using Rootsmith.Basics;
using Rootsmith.Exact;
using Rootsmith.Families;
using Rootsmith.Language;
using Rootsmith.Planning;
using Rootsmith.Plans;

namespace Rootsmith.Doubles;

/// <summary>
/// The front of <c>SolveReal</c>. It solves on doubles with the family's plans; for special values, with those of their kind; and if
/// nothing can be proved that way, exactly. Threads share it.
/// </summary>
internal sealed class DoubleSolver(ExactSolver exact)
{
    // Values on a curved surface are of a new kind each time. So only this many kinds are planned for before they have been met twice.
    private const int Hopes = 4;

    private readonly Family _family = exact.Family;
    private int _hopes, _maxSolutions = -1;
    private bool _hasDeadlines;

    public int MaxSolutions => _maxSolutions >= 0
        ? _maxSolutions
        : _maxSolutions = DoublePlanner.MaxSolutions(_family.System, Prepare(_family.General, default).Guarding?.Plan);

    /// <summary>
    /// The values are finite. For a family with an objective, it lists only the best solutions, and sets the call's cost.
    /// </summary>
    public RealOutcome Solve(ReadOnlySpan<double> values, ref DoubleCall call)
    {
        if (!call.Allows(RealStage.Planning) && !_hasDeadlines)
            PrepareForDeadlines(call.Cancellation);
        Subfamily part = _family.Find(values);
        RealOutcome outcome = Solve(part, values, ref call);
        return outcome.Status == RealStatus.Undecided && call.Allows(RealStage.Planning)
            ? SolveSlowly(part, values, ref call)
            : outcome;
    }

    private RealOutcome Solve(Subfamily part, ReadOnlySpan<double> values, ref DoubleCall call)
    {
        DoublePlans plans = part.Plans.Doubles ?? Prepare(part, call.Cancellation);
        if (part.Depth == 0)
            return DoubleWorkspace.Solve(plans, values, ref call);
        int[] positions = part.Kind.Free;
        double[] free = ArrayPool<double>.Shared.Rent(positions.Length);
        for (int i = 0; i < positions.Length; i++)
            free[i] = values[positions[i]];
        RealOutcome outcome = DoubleWorkspace.Solve(plans, free.AsSpan(0, positions.Length), ref call);
        ArrayPool<double>.Shared.Return(free);
        return outcome;
    }

    public DoublePlans Prepare(Subfamily part, CancellationToken cancellation)
    {
        _family.RequireRationals();
        _ = part.Test;
        return part.WithPlans(plans => plans.GetDoubles(new WorkContext(cancellation)));
    }

    /// <summary>A control loop cannot wait for planning, so from its first call on, every kind that has been met is prepared.</summary>
    private void PrepareForDeadlines(CancellationToken cancellation)
    {
        foreach (Subfamily part in _family.Kinds.Where(part => part.Family == _family))
            Prepare(part, cancellation);
        _hasDeadlines = true;
    }

    private RealOutcome SolveSlowly(Subfamily part, ReadOnlySpan<double> values, ref DoubleCall call)
    {
        var work = new WorkContext(call.Cancellation);
        Rational[] rationals = Array.ConvertAll(values.ToArray(), value => (Rational)value);
        call.TryEnter(RealStage.Planning);
        while (Narrow(part, rationals, work) is { } narrower && (IsWorthPreparing(part = narrower) || !call.Allows(RealStage.Exact)))
        {
            RealOutcome outcome = Solve(part, values, ref call);
            if (outcome.Status != RealStatus.Undecided)
                return outcome;
        }

        if (!call.TryEnter(RealStage.Exact))
            return call.End(RealStatus.Undecided);
        SolveResult result = exact.SolveFrom(part, rationals, call.Cancellation);
        if (result.Kind == SolutionKind.Infinite)
            return call.End(RealStatus.InfinitelyMany);
        if (_family.Signature.Objective is null)
            return Write(result.Real, _family.Signature, in call);

        // The exact value lies within one place of its nearest double.
        RealSolution[] best = RealSolution.Least(result.Real, point => point, work);
        double cost = best.Length == 0 ? 0 : best[0].Cost!.ToDouble();
        call.Cost = (Math.BitDecrement(cost), Math.BitIncrement(cost));
        return Write(call.Cost.Lower > call.Ceiling ? [] : best, _family.Signature, in call);
    }

    // A kind whose relations have no constant term, such as y = 0 or a = b, is structural and likely to recur.
    private bool IsWorthPreparing(Subfamily part) =>
        _hasDeadlines || part.HasRecurred || part.Kind.Relations.All(relation => relation.ConstantTerm.IsZero) || _hopes++ < Hopes;

    /// <summary>
    /// A narrower kind for values that trip the guards of their kind so far. Null if they do not: the trouble is then a multiple solution
    /// or a lack of digits, which no plan cures. Without guards to ask, zeros are the only cause that can be seen.
    /// </summary>
    private Subfamily? Narrow(Subfamily part, Rational[] values, WorkContext work)
    {
        Rational[] free = part.FreeValues(values);
        if (Prepare(part, work.Cancellation).Guarding is not { } plan)
            return free.Contains(Rational.Zero) ? _family.NarrowToZeros(part, values) : null;
        using var guards = PlanAtDoubles.Guards(plan.Plan, plan.Compiled);
        return free.Length == 0 || guards.Hold(Array.ConvertAll(free, value => value.ToDouble()))
            ? null
            : _family.Narrow(part, plan, values, work);
    }

    public static RealOutcome Write(IReadOnlyList<RealSolution> solutions, Signature signature, in DoubleCall call)
    {
        DeclaredUnknown[] declared = signature.Declared;
        RealOutcome outcome = call.EndWith(solutions.Count, declared.Length);
        for (int row = 0; row < solutions.Count && outcome.Status == RealStatus.Solved; row++)
        {
            for (int i = 0; i < declared.Length; i++)
            {
                call.Rows[(row * declared.Length) + i] =
                    declared[i].IsAngle ? solutions[row].GetAngle(declared[i].Name).ToDouble() : solutions[row][i].ToDouble();
            }
        }

        return outcome;
    }
}
