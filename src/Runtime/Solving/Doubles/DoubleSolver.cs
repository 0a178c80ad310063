using System.Buffers;
using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Planning;
using Rootsmith.Plans;

namespace Rootsmith.Solving;

/// <summary>
/// The front of <c>SolveReal</c>. It solves in floating point with the family's plan; for special values, with the plan of their kind;
/// and if nothing can be proved that way, exactly. Threads share it.
/// </summary>
/// <param name="exact">The exact solver of the family.</param>
/// <param name="stored">Reads what the build planned for floating point, if anything.</param>
internal sealed class DoubleSolver(FamilySolver exact, Func<RealMethod?>? stored)
{
    // Each narrower kind takes new plans, which cost more than solving exactly once.
    private const int Narrowings = 2;

    // Every call looks through the kinds, at a few nanoseconds each.
    private const int KeptKinds = 32;

    private readonly SharedAttempt<RealFamily> _preparation = new();
    private readonly Lock _kindsGate = new();
    private RealFamily? _general;
    private long _uses;
    private int _maxSolutions = -1;

    // The narrowest come first. The array is replaced, and never changed.
    private RealKind[] _kinds = [];

    public Signature Signature => exact.Signature;

    public int MaxSolutions => _maxSolutions >= 0
        ? _maxSolutions
        : _maxSolutions = RealPlanner.MaxSolutions(exact.System, (_general ?? Prepare(CancellationToken.None)).Guarding?.Plan);

    public RealOutcome Solve(ReadOnlySpan<double> values, Span<double> rows, RealStage slowest, CancellationToken cancellation)
    {
        if (values.Length != Signature.Parameters.Length)
            Signature.CheckValues(new Rational[values.Length]);
        var call = new RealCall(rows, slowest, cancellation);
        if (IndexOfNotFinite(values) >= 0)
            return call.End(RealStatus.NotFinite);

        cancellation.ThrowIfCancellationRequested();
        RealKind? kind = FindKind(values);
        RealOutcome outcome = kind is null ? (_general ?? Prepare(cancellation)).Solve(values, ref call) : Solve(kind, values, ref call);
        return outcome.Status == RealStatus.Undecided && slowest >= RealStage.Planning ? SolveSlowly(kind, values, ref call) : outcome;
    }

    public static int IndexOfNotFinite(ReadOnlySpan<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i]))
                return i;
        }

        return -1;
    }

    private static RealOutcome Solve(RealKind kind, ReadOnlySpan<double> values, ref RealCall call)
    {
        int[] positions = kind.Kind.Free;
        double[] free = ArrayPool<double>.Shared.Rent(positions.Length);
        for (int i = 0; i < positions.Length; i++)
            free[i] = values[positions[i]];
        RealOutcome outcome = kind.Family.Solve(free.AsSpan(0, positions.Length), ref call);
        ArrayPool<double>.Shared.Return(free);
        return outcome;
    }

    private RealFamily Prepare(CancellationToken cancellation)
    {
        RealMethod? method = stored?.Invoke();
        if (method is null)
            exact.RequireRationals();
        return _general = _preparation.Get(() => new RealFamily(exact.General, method, new WorkContext(cancellation)), cancellation)
            ?? throw new InvalidOperationException("Preparing a family gives one or throws.");
    }

    private RealKind? FindKind(ReadOnlySpan<double> values)
    {
        foreach (RealKind kind in Volatile.Read(ref _kinds))
        {
            if (!kind.Contains(values))
                continue;
            kind.LastUse = ++_uses;
            return kind;
        }

        return null;
    }

    private RealOutcome SolveSlowly(RealKind? kind, ReadOnlySpan<double> values, ref RealCall call)
    {
        var work = new WorkContext(call.Cancellation);
        Rational[] rationals = Array.ConvertAll(values.ToArray(), value => (Rational)value);
        call.TryEnter(RealStage.Planning);
        for (int i = 0; i < Narrowings && Narrow(kind, rationals, work) is { } narrower; i++)
        {
            RealOutcome outcome = Solve(kind = narrower, values, ref call);
            if (outcome.Status != RealStatus.Undecided)
                return outcome;
        }

        if (!call.TryEnter(RealStage.Exact))
            return call.End(RealStatus.Undecided);
        SolveResult result = exact.Solve(rationals, new SolveOptions { CancellationToken = call.Cancellation });
        return result.Kind == SolutionKind.Infinite ? call.End(RealStatus.InfinitelyMany) : Write(result.Real, in call);
    }

    /// <summary>
    /// A new kind for values that trip the guards of their kind so far. Null if they do not: the trouble is then a multiple solution or
    /// a lack of digits, which no plan cures.
    /// </summary>
    private RealKind? Narrow(RealKind? kind, Rational[] rationals, WorkContext work)
    {
        ValueKind wider = kind?.Kind ?? ValueKind.General(rationals.Length);
        ValueKind narrower = wider.Free.Length == 0 ? wider : Narrow(wider, (kind?.Family ?? _general)?.Guarding, rationals, work);
        if (narrower == wider)
            return null;

        var added = new RealKind(narrower, new RealFamily(exact.OfKind(narrower, work), null, work)) { LastUse = ++_uses };
        lock (_kindsGate)
        {
            IEnumerable<RealKind> kept = _kinds.Where(other => !other.Kind.Equals(narrower)).OrderByDescending(other => other.LastUse);
            Volatile.Write(ref _kinds, [.. kept.Take(KeptKinds - 1).Append(added).OrderBy(other => other.Kind.Free.Length)]);
        }

        return added;
    }

    /// <summary>Without a plan there are no guards to ask, and zeros are the only cause that can be seen.</summary>
    private static ValueKind Narrow(ValueKind kind, RunnablePlan? plan, Rational[] values, WorkContext work)
    {
        if (plan is null)
            return kind.WithZeros(values);
        using var guards = new PlanGuards(plan.Plan, plan.Compiled);
        return guards.Hold(Array.ConvertAll(kind.FreeValues(values), value => value.ToDouble()))
            ? kind
            : SpecialValues.Narrow(kind, values, plan.Plan, plan.Compiled, work.Cancellation);
    }

    private RealOutcome Write(IReadOnlyList<RealSolution> solutions, in RealCall call)
    {
        DeclaredUnknown[] declared = Signature.Declared;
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
