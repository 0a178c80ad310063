using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>
/// A <see cref="KrylovStep"/> for a matrix whose rows are either dense or copy one entry, in under half the multiplications.
/// </summary>
/// <remarks>
/// The copying rows string the entries of the vector into chains, such as L(m t^2), L(m t), L(m). At each step a dense row computes
/// the head of each chain, and the other entries move one place down. So the entry at depth d is the head of d steps ago, and the dense
/// rows form a <see cref="MatrixFilter"/> on the vector of heads. The primes take turns, as the matrix for one fits in the cache.
/// </remarks>
internal sealed class DenseKrylov
{
    // Below this size, setting up for each prime costs more than it saves.
    private const int LeastSize = 96;

    private const int PanelRows = PanelProducts.Height * Lanes.Count;

    private readonly SlotRow[] _rows;
    private readonly int _size, _height;

    // The heads of the latest steps are kept in a ring. Its length is a power of two, and leaves room for the next heads.
    private readonly int _ringMask;

    // Where each entry of the vector is found, and each observed row. A computed row is among the next heads, so its depth is -1.
    private readonly Place[] _places, _observed;

    // The rows that the filter computes: the heads in the order of their chains, then the observed rows that are not copies.
    private readonly List<int> _computed;

    // The columns of each depth.
    private readonly ColumnBlock[][] _taps;

    private int[]? _sources;

    private DenseKrylov(SlotRow[] rows, int size, List<int[]> chains)
    {
        (_rows, _size, _places, _taps) = (rows, size, new Place[size], new ColumnBlock[chains[0].Length][]);
        for (int depth = 0, start = 0; depth < _taps.Length; depth++)
        {
            int width = 0;
            for (; width < chains.Count && depth < chains[width].Length; width++)
                _places[chains[width][depth]] = new Place(width, depth);
            _taps[depth] = [new ColumnBlock(start, width)];
            start += width;
        }

        (_computed, _observed) = (chains.ConvertAll(chain => chain[0]), new Place[rows.Length - size]);
        for (int row = size; row < rows.Length; row++)
        {
            _observed[row - size] = rows[row].IsCopy ? _places[rows[row].Columns[0]] : new Place(_computed.Count, Depth: -1);
            if (!rows[row].IsCopy)
                _computed.Add(row);
        }

        // Whole panels, with at least one row of zeros at the end.
        _height = ((_computed.Count / PanelRows) + 1) * PanelProducts.Height;
        _ringMask = (int)(ulong.MaxValue >> BitOperations.LeadingZeroCount((ulong)_taps.Length));
        var filter = MatrixFilter.For(_taps, _height);
        ScratchSize = (Lanes.Count * SourceSize) + filter.Size;
        CostPerTerm = (long)filter.Cost * _height * Lanes.Count;
    }

    public long ScratchSize { get; }

    /// <summary>The entries that one step multiplies by, for each prime. Two of them share a product.</summary>
    public long CostPerTerm { get; }

    // The slots for one lane's matrix. One more cache line keeps the eight matrices from competing for the same places in the cache.
    private long SourceSize => ((long)_size * _height) + 2;

    /// <summary>
    /// The dense form of a Krylov step of this length, or null if the matrix does not have that shape or is better off sparse.
    /// </summary>
    public static DenseKrylov? For(SlotMatrix matrix, int size, int length)
    {
        if (size < LeastSize || Chains(matrix.Rows, size) is not { } chains)
            return null;

        // An entry takes at most 4/5 of its time in the sparse form, as measured, and the filter takes a step for each depth to start.
        // Half the limit on memory is left to the rest of the plan.
        var dense = new DenseKrylov(matrix.Rows, size, chains);
        bool pays = 4 * dense.CostPerTerm * (length + chains[0].Length) < 5 * matrix.Cost * length;
        return pays && dense.ScratchSize * Plan.SlotBytes < SolverLimits.MaxBytes / 2 ? dense : null;
    }

    /// <summary>Writes the sequences of the observed rows end to end. It uses the start of the machine's scratch memory.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Run(PlanMachine machine, ReadOnlySpan<Lanes> functional, Span<Lanes> sequences, int length)
    {
        Span<Lanes> sources = machine.Scratch[..(int)(Lanes.Count * SourceSize)], memory = machine.Scratch[sources.Length..];
        Transpose(machine.Slots, MemoryMarshal.Cast<Lanes, uint>(sources));
        if (!machine.Kept.TryGetValue(this, out object? kept))
        {
            machine.Kept[this] = kept =
                new Workspace(MatrixFilter.For(_taps, _height), new Lanes[(_ringMask + 1) * _height], new LaneField?[Lanes.Count]);
        }

        var (filter, ring, fields) = (Workspace)kept;
        Span<uint> heads = MemoryMarshal.Cast<Lanes, uint>(ring.AsSpan()), prime = stackalloc uint[Lanes.Count];
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            prime.Fill(machine.Field.Primes[lane]);
            LaneField field = fields[lane] is { } last && last.Primes[0] == prime[0] ? last : fields[lane] = new LaneField(prime);
            filter.Load(field, sources.Slice((int)(lane * SourceSize), _size * _height), memory);
            heads.Clear();
            for (int i = 0; i < _size; i++)
                heads[Position(0, _places[i])] = functional[i][lane];
            for (int step = 1 - _taps.Length; step < length; step++)
            {
                machine.Cancellation.ThrowIfCancellationRequested();
                Advance(filter, field, memory, ring, step);
                for (int i = 0; step >= 0 && i < _observed.Length; i++)
                    sequences[(i * length) + step][lane] = heads[Position(step, _observed[i])];
            }
        }
    }

    /// <summary>The chains, longest first; null if some rows copy in a circle, as with t^n = 1.</summary>
    private static List<int[]>? Chains(SlotRow[] rows, int size)
    {
        // Of two rows that copy the same entry, the second counts as dense.
        var follower = new int?[size];
        List<int> heads = [];
        for (int row = 0; row < size; row++)
        {
            if (rows[row].IsCopy && follower[rows[row].Columns[0]] is null)
                follower[rows[row].Columns[0]] = row;
            else
                heads.Add(row);
        }

        List<int[]> chains = [.. heads.Select(head => Follow(head).ToArray()).OrderByDescending(chain => chain.Length)];
        return chains.Sum(chain => chain.Length) == size ? chains : null;

        IEnumerable<int> Follow(int head)
        {
            for (int? next = head; next is { } row; next = follower[row])
                yield return row;
        }
    }

    /// <summary>The first slot in the ring of the heads at a step. Negative steps hold the deeper entries of the first vector.</summary>
    private int Start(int step) => (step & _ringMask) * _height;

    /// <summary>The residue in the ring that is at this place in the vector of a step.</summary>
    [MethodImpl(Kernel.Inline)]
    private int Position(int step, Place place) => (Start(step - place.Depth) * Lanes.Count) + place.Chain;

    /// <summary>Copies the computed rows into one matrix for each lane, stored in panels.</summary>
    [MethodImpl(Kernel.Hot)]
    private void Transpose(ReadOnlySpan<Lanes> slots, Span<uint> matrices)
    {
        int[] sources = _sources ??= Sources();
        int stride = (int)SourceSize * Lanes.Count;
        for (int i = 0; i < sources.Length; i++)
        {
            ReadOnlySpan<uint> entry = MemoryMarshal.Cast<Lanes, uint>(slots.Slice(sources[i], 1));
            for (int lane = 0, to = i; lane < Lanes.Count; lane++, to += stride)
                matrices[to] = entry[lane];
        }
    }

    /// <summary>The slot of each entry of those matrices, which is <see cref="Plan.Zero"/> where a row has none.</summary>
    private int[] Sources()
    {
        var sources = new int[_size * _height * Lanes.Count];
        for (int row = 0; row < _computed.Count; row++)
        {
            var (columns, slots) = _rows[_computed[row]];
            for (int i = 0; i < columns.Length; i++)
            {
                var (chain, depth) = _places[columns[i]];
                sources[(((row / PanelRows * _size) + _taps[depth][0].Start + chain) * PanelRows) + (row % PanelRows)] = slots[i];
            }
        }

        return sources;
    }

    [MethodImpl(Kernel.Hot)]
    private void Advance(MatrixFilter filter, LaneField field, ReadOnlySpan<Lanes> memory, Span<Lanes> ring, int step)
    {
        // Before step 0 the next heads are given, and the filter only takes in its history. Its answer goes to a free place.
        Span<Lanes> next = ring.Slice(Start(Math.Max(step, 0) + 1), _height);
        next.Clear();
        filter.Step(field, memory, ring[Start(step)..], next);
        var offset = Lanes.All(next[^1][Lanes.Count - 1]);
        foreach (ref Lanes rows in next)
            rows = field.Subtract(rows, offset);
    }

    /// <summary>Each of the fields has the prime of one lane in all its lanes.</summary>
    private sealed record Workspace(MatrixFilter Filter, Lanes[] Ring, LaneField?[] Fields);

    /// <summary>Chains are numbered from the longest, and the head of a chain has depth 0.</summary>
    private readonly record struct Place(int Chain, int Depth);
}
