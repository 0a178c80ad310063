using Rootsmith.Basics;
using Rootsmith.Modular;
using Rootsmith.Plans;

namespace Rootsmith.Families;

/// <summary>
/// Counts coincidences among the complex solutions of one member: how many have a coordinate of exactly 0, say. No box can show that a
/// number is exactly 0. But if just as many boxes contain 0 as there are such solutions, each of those boxes holds one.
/// </summary>
/// <remarks>
/// The counts are made modulo two primes, like the check of <c>Solve</c>. A prime can only add coincidences, so the fewest are taken.
/// The primes and the random member are drawn from the hash of the system, so runs repeat exactly. One thread uses an instance.
/// </remarks>
internal sealed class Census : IDisposable
{
    private const int Witnesses = 2;

    private readonly PlanAtDoubles _plan;
    private readonly RootCensus[] _roots;
    private readonly int[] _lanes = new int[Witnesses];
    private readonly int _degree;
    private readonly DoubleResidues _doubles;
    private readonly double[] _randomMember;
    private SplitMix _random;

    public Census(RunnablePlan runnable)
    {
        SolvingPlan plan = runnable.Plan;
        _degree = plan.Count;
        _roots = [.. Enumerable.Range(0, Witnesses).Select(_ => new RootCensus(_degree))];

        // Hashing the seed again keeps these draws apart from those that the plan was recorded with.
        _random = new SplitMix(Digest.Of([plan.Seed]));
        _plan = new(plan, runnable.Compiled, _doubles = DrawPrimes(ref _random));
        _randomMember = Array.ConvertAll(plan.Signature.Parameters, _ => _random.Signed());
    }

    public bool HoldsRandomMember { get; private set; }

    /// <summary>Loads a member that has only the coincidences of the whole family.</summary>
    public bool LoadRandomMember(CancellationToken cancellation) =>
        HoldsRandomMember = HoldsRandomMember || Load(_randomMember, cancellation);

    /// <summary>False if these values are special for the plan, and so nothing can be counted.</summary>
    public bool Load(ReadOnlySpan<double> values, CancellationToken cancellation)
    {
        HoldsRandomMember = false;
        int found = 0;

        // Values that are special fail at every prime, so a few failures are enough.
        for (int live = _plan.Run(values, cancellation), failures = 0; live != 0 && failures < Witnesses; live &= live - 1)
        {
            int lane = _lanes[found] = BitOperations.TrailingZeroCount(live);
            Read(0, lane, _roots[found].Minimal);
            if (!_roots[found].Prepare(new PrimeField(_doubles.Field.Primes[lane])))
                failures++;
            else if (++found == Witnesses)
                return true;
        }

        return false;
    }

    /// <summary>The solutions at which a coordinate of the plan is exactly the sum of two doubles.</summary>
    public int CountAt(int coordinate, double high, double low)
    {
        Lanes value = _doubles.Field.ToPlain(_doubles.Field.Add(_doubles.Of(high), _doubles.Of(low)));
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

    public void Dispose() => _plan.Dispose();

    private static DoubleResidues DrawPrimes(ref SplitMix random)
    {
        HashSet<uint> primes = [];
        while (primes.Count < Lanes.Count)
            primes.Add(Primes.ForChecking(ref random));
        return new DoubleResidues(new LaneField([.. primes]));
    }

    private void Read(int vector, int lane, Span<uint> residues) => _plan.Read(vector * _degree, lane, residues[.._degree]);
}
