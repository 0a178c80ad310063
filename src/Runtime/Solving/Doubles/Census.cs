using Rootsmith.Basics;
using Rootsmith.Modular;
using Rootsmith.Plans;

namespace Rootsmith.Solving;

/// <summary>
/// Counts coincidences among the complex solutions of one member: how many have a coordinate of exactly 0, say. No box can show that a
/// number is exactly 0. But if just as many boxes contain 0 as there are such solutions, each of those boxes holds one.
/// </summary>
/// <remarks>
/// The counts are made modulo two primes, like the check of <c>Solve</c>. A prime can only add coincidences, so the fewest are taken.
/// The primes are drawn at random once in a process, so no input can be built to fit them. One thread uses an instance.
/// </remarks>
internal sealed class Census(RunnablePlan runnable) : IDisposable
{
    private const int Witnesses = 2;

    private static readonly DoubleResidues Doubles = DrawPrimes();

    private readonly PlanMachine _machine = new(runnable.Plan.Program, runnable.Compiled);
    private readonly RootCensus[] _roots = [.. Enumerable.Range(0, Witnesses).Select(_ => new RootCensus(runnable.Plan.Count))];
    private readonly int[] _lanes = new int[Witnesses];
    private SplitMix _random = new((ulong)Random.Shared.NextInt64());

    // The machine is null if making it passed the limit on memory.
    ~Census() => _machine?.Dispose();

    /// <summary>False if these values are special for the plan, and so nothing can be counted.</summary>
    public bool Load(ReadOnlySpan<double> values, CancellationToken cancellation)
    {
        Doubles.Reduce(values, _machine.Parameters);
        int found = 0;

        // Values that are special fail at every prime, so a few failures are enough.
        for (int live = _machine.Run(Doubles.Field, cancellation), failures = 0; live != 0 && failures < Witnesses; live &= live - 1)
        {
            int lane = _lanes[found] = BitOperations.TrailingZeroCount(live);
            Read(0, lane, _roots[found].Minimal);
            if (!_roots[found].Prepare(new PrimeField(Doubles.Field.Primes[lane])))
                failures++;
            else if (++found == Witnesses)
                return true;
        }

        return false;
    }

    /// <summary>The solutions at which a coordinate of the plan is exactly the sum of two doubles.</summary>
    public int CountAt(int coordinate, double high, double low)
    {
        Lanes value = Doubles.Field.ToPlain(Doubles.Field.Add(Doubles.Of(high), Doubles.Of(low)));
        int count = int.MaxValue;
        for (int i = 0; i < Witnesses; i++)
        {
            Read(coordinate + 1, _lanes[i], _roots[i].Numerator);
            count = Math.Min(count, _roots[i].CountAt(value[_lanes[i]]));
        }

        return count;
    }

    /// <summary>The different values that a coordinate of the plan takes.</summary>
    public int CountDistinct(int coordinate, CancellationToken cancellation)
    {
        int count = 0;
        for (int i = 0; i < Witnesses; i++)
        {
            Read(coordinate + 1, _lanes[i], _roots[i].Numerator);
            count = Math.Max(count, _roots[i].CountDistinct(ref _random, cancellation));
        }

        return count;
    }

    public void Dispose()
    {
        _machine.Dispose();
        GC.SuppressFinalize(this);
    }

    private static DoubleResidues DrawPrimes()
    {
        var random = new SplitMix((ulong)Random.Shared.NextInt64());
        HashSet<uint> primes = [];
        while (primes.Count < Lanes.Count)
            primes.Add(Primes.ForChecking(ref random));
        return new DoubleResidues(new LaneField([.. primes]));
    }

    private void Read(int vector, int lane, Span<uint> residues)
    {
        for (int i = 0, degree = runnable.Plan.Count; i < degree; i++)
            residues[i] = _machine.Output((vector * degree) + i)[lane];
        GC.KeepAlive(this);
    }
}
