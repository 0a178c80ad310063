using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Interpolation;

/// <summary>
/// Eight primes, one to a lane, and the random choices made for them. A lane that meets a zero divisor is dropped: it goes on
/// computing, and what it holds is ignored. Only <see cref="Drop"/> and <see cref="Invert"/> are for use by several threads.
/// </summary>
internal sealed class PrimeBatch(ReadOnlySpan<uint> primes, ulong seed, WorkContext work)
{
    private readonly object _gate = new();
    private SplitMix _random = new(seed ^ primes[0]);
    private volatile int _alive = Lanes.AllMask;

    public LaneField Field { get; } = new(primes);

    public WorkContext Work => work;

    /// <summary>A bit for each lane that is still in use.</summary>
    public int Alive => _alive;

    public IEnumerable<int> LiveLanes => Enumerable.Range(0, Lanes.Count).Where(lane => (_alive >> lane & 1) != 0);

    public static PrimeBatch Draw(ulong seed, WorkContext work)
    {
        var source = new SplitMix(seed);
        var drawn = new uint[Lanes.Count];
        for (int lane = 0; lane < drawn.Length; lane++)
            drawn[lane] = Primes.ForChecking(ref source);
        return new PrimeBatch(drawn, seed, work);
    }

    public PrimeField FieldOf(int lane) => new(Field.Primes[lane]);

    /// <exception cref="BatchLostException">No lane is left.</exception>
    public void Drop(int lanes)
    {
        if ((_alive & lanes) == 0)
            return;
        lock (_gate)
            _alive &= ~lanes;
        if (_alive == 0)
            throw new BatchLostException();
    }

    public bool IsZero(Lanes value) => (_alive & ~value.ZeroMask()) == 0;

    public Lanes Invert(Lanes value)
    {
        Drop(value.ZeroMask());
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

    /// <summary>The first terms of a geometric sequence.</summary>
    public Lanes[] Sequence(Lanes first, Lanes ratio, int count)
    {
        var terms = new Lanes[count];
        for (int i = 0; i < count; i++, first = Field.Multiply(first, ratio))
            terms[i] = first;
        return terms;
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
