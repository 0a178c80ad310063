using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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
    private readonly SimdArray<Vector<double>> _keys;
    private readonly SimdArray<Vector<long>> _rows;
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
        (_keys, _rows, _free) = (new(_finder.Real.Capacity), new(_finder.Real.Capacity), new double[plan.Equations.ParameterCount]);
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
            int plain = _isPlain ? ~(_finder.Unsettled | Order()) : 0;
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

    /// <summary>
    /// Finds for each real box the lanes in which every square root and selecting polynomial is positive, and its row there, which is the
    /// number of such boxes with a smaller first coordinate. Returns the lanes in which two of those coordinates round alike.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private int Order()
    {
        BatchBoxes boxes = _finder.Real;
        Span<Vector<double>> keys = _keys.Span;
        Span<Vector<long>> rows = _rows.Span;
        Vector<long> ties = default;
        for (int box = 0; box < boxes.Count; box++)
        {
            Vector<long> isFeasible = SimdAccess.Mask(boxes.Lanes(box)), row = default;
            foreach (ref SimdDisc side in boxes[box][_firstSign..])
                isFeasible &= Vector.GreaterThan(side.Real, default);

            // Every comparison with NaN fails, so a box that is not listed takes no part. A mask that holds is -1.
            Vector<double> key = keys[box] = Vector.ConditionalSelect(isFeasible, boxes[box][0].Real, Vector.Create(double.NaN));
            for (int other = 0; other < box; other++)
            {
                row -= Vector.LessThan(keys[other], key);
                rows[other] -= Vector.LessThan(key, keys[other]);
                ties |= Vector.Equals(key, keys[other]);
            }

            rows[box] = row | ~isFeasible;
        }

        return ties.Bits();
    }

    /// <summary>After <see cref="Order"/>: copies the centres of one lane's boxes. Null if they do not fit.</summary>
    [MethodImpl(Kernel.Inline)]
    private int? ListPlainly(int lane, Span<double> rows)
    {
        BatchBoxes boxes = _finder.Real;
        ReadOnlySpan<long> places = MemoryMarshal.Cast<Vector<long>, long>(_rows.Span);
        int count = 0;
        for (int box = 0; box < boxes.Count; box++)
        {
            int start = (int)places[(box * Vector<long>.Count) + lane] * _width;
            if (start < 0)
                continue;
            if (start + _width > rows.Length)
                return null;
            Span<SimdDisc> discs = boxes[box];
            Span<double> row = rows.Slice(start, _width);
            for (int j = 0; j < row.Length; j++)
                row[j] = discs[j].Real.At(lane);
            count++;
        }

        return count;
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
