using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rootsmith.Basics;
using Rootsmith.Families;

namespace Rootsmith.Doubles;

/// <summary>Solves one instance as <c>TrySolveReal</c> does.</summary>
internal delegate RealOutcome SingleCall(ReadOnlySpan<double> values, Span<double> rows, RealStage slowest, CancellationToken cancellation);

/// <summary>
/// The front of <c>SolveRealMany</c>. It solves blocks of instances with one in each lane, sends what that leaves the single way, and
/// puts the rows one after another. Threads share it.
/// </summary>
/// <param name="family">The family.</param>
/// <param name="maxSolutions">The rows that an instance has at most, as a rule.</param>
/// <param name="single">The single way.</param>
internal sealed class BatchSolver(Family family, int maxSolutions, SingleCall single)
{
    private const int Unsolved = int.MinValue;

    // The rows of a block take at most this many doubles, unless one instance alone needs more.
    private const int MaxBlockRoom = 1 << 16;

    // Threads wait for each other after this many blocks each. That bounds the memory, and still evens out their loads.
    private const int BlocksPerThread = 16;

    private readonly int _parameters = family.Signature.Parameters.Length, _width = family.Signature.Declared.Length;

    private int Room => maxSolutions * _width;

    /// <summary>Returns the number of rows. The values are those of as many instances as there are counts.</summary>
    public int Solve(ReadOnlySpan<double> values, Span<double> coordinates, Span<int> counts, WorkContext work)
    {
        int share = ((counts.Length - 1) / work.Threads) + 1;
        int length = Math.Clamp(Math.Min(MaxBlockRoom / Math.Max(Room, 1), share), 1, BatchFinder.Capacity);
        int round = Math.Min(work.Threads == 1 ? length : length * work.Threads * BlocksPerThread, counts.Length), total = 0;
        double[] rows = ArrayPool<double>.Shared.Rent(round * Room);
        for (int first = 0; first < counts.Length; first += round)
        {
            ReadOnlySpan<double> rest = values[(first * _parameters)..];
            InstanceBlock block = new InstanceBlock(rest, rows, counts[first..], _parameters, Room).Part(0, round);
            if (block.Counts.Length <= length)
                Solve(block, work.Cancellation);
            else
                SolveOnThreads(rest[..(block.Counts.Length * _parameters)], rows, block.Counts, length, work);
            total += Collect(block, coordinates[(total * _width)..], work.Cancellation);
        }

        ArrayPool<double>.Shared.Return(rows);
        return total;
    }

    private static int CountOf(RealOutcome outcome) => outcome.Status == RealStatus.Solved ? outcome.Count : -(int)outcome.Status;

    [MethodImpl(Kernel.Inline)]
    private static bool AreFinite(ReadOnlySpan<double> values)
    {
        // x - x is 0 for a finite x, and NaN for any other.
        Vector<double> sum = default;
        foreach (Vector<double> vector in MemoryMarshal.Cast<double, Vector<double>>(values))
            sum += vector - vector;
        bool areFinite = sum == default;
        foreach (double value in values[(values.Length & -Vector<double>.Count)..])
            areFinite &= double.IsFinite(value);
        return areFinite;
    }

    /// <summary>Other threads cannot see the caller's spans, so they work on copies.</summary>
    private void SolveOnThreads(ReadOnlySpan<double> values, double[] rows, Span<int> counts, int length, WorkContext work)
    {
        var (copy, found, count) = (ArrayPool<double>.Shared.Rent(values.Length), ArrayPool<int>.Shared.Rent(counts.Length), counts.Length);
        values.CopyTo(copy);
        work.For(((count - 1) / length) + 1, i =>
        {
            var all = new InstanceBlock(copy, rows, found.AsSpan(0, count), _parameters, Room);
            Solve(all.Part(i * length, length), work.Cancellation);
        });
        found.AsSpan(0, count).CopyTo(counts);
        ArrayPool<double>.Shared.Return(copy);
        ArrayPool<int>.Shared.Return(found);
    }

    [MethodImpl(Kernel.Hot)]
    private void Solve(in InstanceBlock block, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        block.Counts.Fill(Unsolved);
        if (family.Signature.Objective is null)
            SolveInLanes(block, cancellation);
        for (int i = 0; i < block.Counts.Length; i++)
        {
            if (block.Counts[i] == Unsolved)
                block.Counts[i] = CountOf(single(block.Values(i), block.Rows(i), RealStage.Exact, cancellation));
        }
    }

    /// <summary>Instances with special values of one kind, such as a sweep with y = 0, share the vectors of that kind's plan.</summary>
    [MethodImpl(Kernel.Hot)]
    private void SolveInLanes(in InstanceBlock block, CancellationToken cancellation)
    {
        Span<int> members = stackalloc int[BatchFinder.Capacity];
        Parts parts = default;
        for (int i = 0; i < block.Counts.Length; i++)
            parts[i] = AreFinite(block.Values(i)) ? family.Find(block.Values(i)) : null;
        for (int first = 0; first < block.Counts.Length; first++)
        {
            if (parts[first] is not { } part)
                continue;
            int count = 0;
            for (int i = first; i < block.Counts.Length; i++)
            {
                if (parts[i] == part)
                    (members[count++], parts[i]) = (i, null);
            }

            // One instance alone is quicker with its solutions in the lanes.
            if (count == 1 || part.Plans.Doubles is not { SuitsBatches: true } plans)
                continue;
            BatchWorkspace workspace = (BatchWorkspace?)plans.IdleBatches.Take() ?? new BatchWorkspace(plans);
            workspace.Solve(block, members[..count], part.Depth == 0 ? null : part.Kind.Free, cancellation);
            plans.IdleBatches.Leave(workspace);
        }
    }

    /// <summary>Moves the rows of a solved block to the caller's buffer, and returns their number.</summary>
    [MethodImpl(Kernel.Hot)]
    private int Collect(in InstanceBlock block, Span<double> coordinates, CancellationToken cancellation)
    {
        const int NoRoom = -(int)RealStatus.BufferTooSmall;
        int total = 0;
        for (int i = 0; i < block.Counts.Length; i++)
        {
            ref int count = ref block.Counts[i];
            Span<double> rest = coordinates[(total * _width)..];

            // A special member can have more rows than the block has room for.
            if (count == NoRoom)
                count = CountOf(single(block.Values(i), rest, RealStage.Exact, cancellation));
            else if (count > 0 && !block.Rows(i)[..(count * _width)].TryCopyTo(rest))
                count = NoRoom;
            total += Math.Max(count, 0);
        }

        return total;
    }

    [InlineArray(BatchFinder.Capacity)]
    private struct Parts
    {
        private Subfamily? _first;
    }
}
