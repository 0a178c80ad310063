using Rootsmith.Families;
using Rootsmith.Plans;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>
/// Solves one member at a time in floating point, trying ever slower ways to approximate its solutions. It holds all the memory for
/// that, and one thread uses it.
/// </summary>
internal sealed class DoubleWorkspace : IDisposable
{
    private readonly DoublePlans _family;
    private readonly PlanAtDoubles? _guards, _squareGuards;
    private readonly Replay<SimdResidue>? _pivots;
    private readonly CoincidenceCounts _coincidences;
    private readonly (DoubleMethod Method, SolutionFinder Finder, BoxListing Listing)? _parts;
    private bool _isRehearsed;

    private DoubleWorkspace(DoublePlans family)
    {
        (_family, _coincidences) = (family, new CoincidenceCounts(family));
        if (family.Guarding is { } guarding)
            _guards = PlanAtDoubles.Guards(guarding.Plan, guarding.Compiled);
        if (family.Method is not { } method)
            return;

        SolutionFinder finder = method.CreateFinder();
        _parts = (method, finder, new BoxListing(family.Signature, finder.Proved, _coincidences, family.Count));
        if (method is { Eliminations: [var elimination, ..], Plan.CountIsBezout: false })
            _pivots = new Replay<SimdResidue>(elimination);
        if (method.Plan is { Square: { } square, CountIsBezout: false })
            _squareGuards = PlanAtDoubles.Guards(square);
        if (family is { IsSmall: true, Guarding: { } plan })
            _coincidences.Reserve(plan);
    }

    /// <summary>Solves in a workspace that is idle, or in a new one.</summary>
    public static RealOutcome Solve(DoublePlans plans, ReadOnlySpan<double> values, ref DoubleCall call)
    {
        DoubleWorkspace workspace = (DoubleWorkspace?)plans.Idle.Take() ?? new DoubleWorkspace(plans);
        try
        {
            return workspace.Solve(values, ref call);
        }
        finally
        {
            plans.Idle.Leave(workspace);
        }
    }

    private RealOutcome Solve(ReadOnlySpan<double> values, ref DoubleCall call)
    {
        if (_parts is not var (method, finder, listing))
        {
            // The guards alone answer for a family that has no solutions in general, or infinitely many.
            return _family.Guarding?.Plan.Dimension is { } dimension and not 0 && _guards?.Hold(values) == true
                ? call.End(dimension < 0 ? RealStatus.Solved : RealStatus.InfinitelyMany)
                : call.End(RealStatus.Undecided);
        }

        if (!HasCount(method.Plan, values))
            return call.End(RealStatus.Undecided);
        if (call.HasDeadline && !_isRehearsed && _family.IsSmall)
            Rehearse(method, finder, values, call.Cancellation);

        finder.Load(values);
        if (!Enclose(method, finder, ref call))
            return call.End(RealStatus.Undecided);

        _coincidences.Load(values);
        RealOutcome? outcome = listing.Write(ref call);
        for (Sharpening level = 0; outcome is null && level <= Sharpening.Longest && finder.Proved.IsComplete; level++)
        {
            if (call.TryEnter(RealStage.Retry) && finder.Sharpen(level) && finder.Proved.IsComplete)
                outcome = listing.Write(ref call);
        }

        return outcome ?? call.End(RealStatus.Undecided);
    }

    public void Dispose()
    {
        _guards?.Dispose();
        _squareGuards?.Dispose();
        _coincidences.Dispose();
    }

    /// <summary>
    /// Whether the member is proved to have no more solutions than the boxes that are looked for. The elimination shows that fastest.
    /// Its prime is small, so when it fails the exact plan's guards get a turn. Ruling out boxes needs the family's own count as well.
    /// </summary>
    private bool HasCount(DoublePlan plan, ReadOnlySpan<double> values) =>
        (plan.CountIsBezout || _pivots?.HasPivots(values) == true || (_squareGuards ?? _guards)?.Hold(values) == true)
        && (plan.Square is null || _guards?.Hold(values) == true);

    /// <summary>Runs each kind of retry once, since its first use waits for the JIT far longer than a control loop can.</summary>
    private void Rehearse(DoubleMethod method, SolutionFinder finder, ReadOnlySpan<double> values, CancellationToken cancellation)
    {
        _isRehearsed = true;
        if (method.Start is not { } start)
            return;
        _guards?.Hold(start.Values);
        var call = new DoubleCall([], RealStage.Retry, cancellation);
        finder.IsRehearsing = true;
        try
        {
            // Both members are run, to reach the real and the complex kernels: either alone may lack real or complex solutions.
            for (int member = 0; member < 2; member++)
            {
                finder.Load(member == 0 ? start.Values : values);
                Enclose(method, finder, ref call);
                finder.Sharpen(Sharpening.All);
                finder.Sharpen(Sharpening.Longest);
                finder.RehearseFailure();
            }
        }
        finally
        {
            finder.IsRehearsing = false;
        }
    }

    private static bool Enclose(DoubleMethod method, SolutionFinder finder, ref DoubleCall call)
    {
        if (method.Plan.Equations.Stages.Length > 0)
            return finder.Substitute() || (call.TryEnter(RealStage.Retry) && finder.SubstitutePrecisely());

        bool eliminates = method.Eliminations.Length > 0;
        if (eliminates && finder.Eliminate())
            return true;
        if (eliminates && call.TryEnter(RealStage.Retry) && finder.EliminateWide())
            return true;
        for (int attempt = 0; attempt < Homotopy.Attempts && (method.Start is not null || method.CanStartFromPowers); attempt++)
        {
            int before = finder.Proved.SolutionCount;
            if (!call.TryEnter(attempt == 0 && !eliminates ? RealStage.First : RealStage.Retry))
                return false;
            if (finder.Track(method.Start, attempt, allowsNoLoss: false, call.Cancellation))
                return true;

            // When a second way finds nothing new either, the missing solutions are most likely multiple, or at infinity.
            if (finder.Proved.SolutionCount == before && (attempt > 0 || !eliminates))
                return false;
        }

        return false;
    }
}
