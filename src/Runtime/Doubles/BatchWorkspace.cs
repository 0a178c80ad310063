using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Families;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>
/// Solves members of one subfamily with one in each lane, as far as the first attempt in doubles can. It holds all the memory for that,
/// and one thread uses it.
/// </summary>
internal sealed class BatchWorkspace : IDisposable
{
    private readonly BatchFinder _finder;
    private readonly ProvedSolutions _proved;
    private readonly CoincidenceCounts _coincidences;
    private readonly BoxListing _listing;
    private readonly int _width, _firstSign;
    private readonly int[] _feasible, _order;
    private readonly double[] _free;

    // Whether the rows are the rounded unknowns themselves, and all conditions are signs.
    private readonly bool _isPlain;

    public BatchWorkspace(DoublePlans plans)
    {
        var (plan, equations, eliminations) = plans.Method!;
        (_finder, _coincidences, _firstSign) = (new(plan, equations, eliminations), new(plans), plans.Signature.Unknowns.Length);
        _proved = new ProvedSolutions(plan.Count, plan.Equations.Size, plan.Equations.Size + plan.Equations.Counts.Selecting);
        _listing = new BoxListing(plans.Signature, _proved, _coincidences, plans.Count);
        (_width, _isPlain) = (plans.Signature.Declared.Length, plans.Signature is { Angles: [], Conditions: [], Declared.Length: > 0 });
        (_feasible, _order, _free) = (new int[plan.Count], new int[plan.Count], new double[plan.Equations.ParameterCount]);
        if (plans.Guarding is { } guarding)
            _coincidences.Reserve(guarding);
    }

    /// <summary>Solves what it can, and leaves the other counts as they are.</summary>
    /// <param name="block">The instances.</param>
    /// <param name="members">The places of those that belong to the subfamily.</param>
    /// <param name="positions">The subfamily's parameters among the family's, or null if it has them all.</param>
    /// <param name="cancellation">For counts of coincidences that are not known yet.</param>
    [MethodImpl(Kernel.Hot)]
    public void Solve(in InstanceBlock block, ReadOnlySpan<int> members, int[]? positions, CancellationToken cancellation)
    {
        _finder.Clear();
        foreach (int member in members)
            _finder.Add(Free(block.Values(member), positions));
        _finder.Approximate();
        while (_finder.TryProveNext(out ReadOnlySpan<int> instances))
        {
            int plain = _isPlain ? _finder.Complete & ~_finder.Unsettled : 0;
            if (plain != 0)
                ApplySigns();
            for (int lanes = _finder.Complete; lanes != 0; lanes &= lanes - 1)
            {
                int lane = BitOperations.TrailingZeroCount(lanes), member = members[instances[lane]];
                int? count = ((plain >> lane) & 1) != 0 ? ListPlainly(lane, block.Rows(member)) : null;
                if ((count ?? List(lane, Free(block.Values(member), positions), block.Rows(member), cancellation)) is { } listed)
                    block.Counts[member] = listed;
            }
        }
    }

    public void Dispose() => _coincidences.Dispose();

    [MethodImpl(Kernel.Inline)]
    private ReadOnlySpan<double> Free(ReadOnlySpan<double> values, int[]? positions)
    {
        for (int i = 0; i < positions?.Length; i++)
            _free[i] = values[positions[i]];
        return positions is null ? values : _free;
    }

    /// <summary>Finds for each real box the lanes in which every square root and every selecting polynomial is positive.</summary>
    [MethodImpl(Kernel.Hot)]
    private void ApplySigns()
    {
        BatchBoxes boxes = _finder.Real;
        for (int box = 0; box < boxes.Count; box++)
        {
            int lanes = boxes.Lanes(box);
            foreach (ref SimdDisc side in boxes[box][_firstSign..])
                lanes &= Vector.GreaterThan(side.Real, default).Bits();
            _feasible[box] = lanes;
        }
    }

    /// <summary>The usual case, in which the rounded first coordinates give the order. Null if two of them are equal.</summary>
    [MethodImpl(Kernel.Hot)]
    private int? ListPlainly(int lane, Span<double> rows)
    {
        BatchBoxes boxes = _finder.Real;
        Span<int> order = _order;
        Span<double> keys = stackalloc double[BatchFinder.MaxCount];
        int count = 0;
        for (int box = 0; box < boxes.Count; box++)
        {
            (order[count], keys[count]) = (box, boxes[box][0].Real.At(lane));
            count += (_feasible[box] >> lane) & 1;
        }

        if (count * _width > rows.Length)
            return null;

        // A row's place is the number of smaller keys. That takes no branch, and equal keys show as a place that is taken twice.
        ulong taken = 0;
        for (int i = 0; i < count; i++)
        {
            int place = 0;
            foreach (double key in keys[..count])
                place += key < keys[i] ? 1 : 0;
            taken |= 1UL << place;
            Span<SimdDisc> discs = boxes[order[i]];
            Span<double> row = rows.Slice(place * _width, _width);
            for (int j = 0; j < row.Length; j++)
                row[j] = discs[j].Real.At(lane);
        }

        return BitOperations.PopCount(taken) == count ? count : null;
    }

    /// <summary>Lists as a single call does. Null if that needs narrower boxes.</summary>
    private int? List(int lane, ReadOnlySpan<double> values, Span<double> rows, CancellationToken cancellation)
    {
        _proved.Clear();
        _finder.Real.CopyTo(_proved, lane);
        _finder.Complex.CopyTo(_proved, lane);
        _coincidences.Load(values);
        var call = new DoubleCall(rows, RealStage.Exact, cancellation);
        return _proved.IsComplete && _listing.Write(ref call) is { Status: RealStatus.Solved } outcome ? outcome.Count : null;
    }
}
