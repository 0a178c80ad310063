using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Interpolation;

/// <summary>
/// Eight primes, one to a lane, and the random choices made for them. A lane that meets a zero divisor is dropped: it goes on
/// computing, and what it holds is ignored. Several threads may use a batch at once, except to draw random values.
/// </summary>
internal sealed class PrimeBatch(LaneField lanes, ulong seed, WorkContext work)
{
    private readonly object _gate = new();
    private SplitMix _random = new(seed ^ lanes.Primes[0]);
    private LiveLanes _live;

    public LaneField Field => lanes;

    public WorkContext Work => work;

    public LiveLanes Live => _live;

    public IEnumerable<int> LanesInUse => Enumerable.Range(0, Lanes.Count).Where(lane => _live[lane]);

    public static PrimeBatch Draw(ulong seed, WorkContext work)
    {
        var source = new SplitMix(seed);
        var drawn = new uint[Lanes.Count];
        for (int lane = 0; lane < drawn.Length; lane++)
            drawn[lane] = Primes.ForChecking(ref source);
        return new PrimeBatch(new LaneField(drawn), seed, work);
    }

    /// <summary>The same primes, for a computation whose dropped lanes need not be lost to this batch.</summary>
    public PrimeBatch Branch(LiveLanes live) => new(lanes, 0, work) { _live = live };

    public PrimeField FieldOf(int lane) => new(Field.Primes[lane]);

    /// <summary>Drops the lanes that another computation has dropped.</summary>
    /// <exception cref="BatchLostException">No lane is left.</exception>
    public void Drop(LiveLanes other)
    {
        if (other.All)
            return;
        lock (_gate)
            _live.Drop(other);
        if (!_live.Any)
            throw new BatchLostException();
    }

    public bool IsZero(Lanes value) => _live.IsZero(value);

    public Lanes Invert(Lanes value)
    {
        Drop(LiveLanes.FromMask(~value.ZeroMask()));
        return Field.Invert(value);
    }

    public Lanes Power(Lanes value, long exponent)
    {
        if (exponent < 0)
            (value, exponent) = (Invert(value), -exponent);
        Lanes result = Field.One;
        for (; exponent != 0; exponent >>= 1, value = Field.Multiply(value, value))
        {
            if ((exponent & 1) != 0)
                result = Field.Multiply(result, value);
        }

        return result;
    }

    /// <inheritdoc cref="GeometricNodes.Sequence"/>
    public Lanes[] Sequence(Lanes first, Lanes ratio, int count) => GeometricNodes.Sequence(Field, first, ratio, count);

    public GeometricNodes Nodes(Lanes ratio, int count)
    {
        LiveLanes distinct = default;
        var nodes = new GeometricNodes(ratio, count, Field, ref distinct, work.Cancellation);
        Drop(distinct);
        return nodes;
    }

    /// <summary>A random residue that is not zero, in each lane.</summary>
    public Lanes Random()
    {
        Lanes value = default;
        for (int lane = 0; lane < Lanes.Count; lane++)
            value[lane] = 1 + _random.Below(Field.Primes[lane] - 1);
        return value;
    }

    public Lanes[] Random(int count) => [.. Enumerable.Range(0, count).Select(_ => Random())];
}

/// <summary>Every lane of a batch was dropped. Other primes and points are needed.</summary>
internal sealed class BatchLostException : Exception;
