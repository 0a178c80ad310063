using Rootsmith.Modular;

namespace Rootsmith.Resultants;

/// <summary>
/// Keeps eight primes on one path through a computation that branches on zeros. A value counts as zero when it is zero
/// in every live lane; a lane with a zero where another has none has an unlucky prime, and is dropped.
/// </summary>
internal class Lockstep(LaneField lanes)
{
    public LaneField Field => lanes;

    /// <summary>A bit for each lane that is no longer live.</summary>
    public int Dropped { get; private set; }

    public bool AnyLive => Dropped != Lanes.AllMask;

    /// <summary>Drops the lanes where a value that must not be zero is.</summary>
    public void Require(Lanes value) => Dropped |= value.ZeroMask();

    /// <summary>The position of the last entry that is not zero, or -1. That entry has an inverse in every lane that stays live.</summary>
    public virtual int Leading(ReadOnlySpan<Lanes> values)
    {
        int index = values.Length - 1;
        while (index >= 0 && (values[index].ZeroMask() | Dropped) == Lanes.AllMask)
            index--;
        if (index >= 0)
            Require(values[index]);
        return index;
    }
}
