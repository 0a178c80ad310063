namespace Rootsmith.Modular;

/// <summary>
/// Records which of the eight lanes still hold a valid computation. All lanes run the same instructions, so a lane that meets
/// a zero where it must divide cannot stop: it is marked as dropped, and its results are ignored. By default all lanes are live.
/// </summary>
/// <remarks>The struct is mutable, so keep it in a local or in a field that is not readonly.</remarks>
internal struct LiveLanes
{
    // Bit i is set when lane i has been dropped.
    private int _dropped;

    public readonly bool Any => _dropped != Lanes.AllMask;

    public readonly bool All => _dropped == 0;

    /// <summary>Bit i is set when lane i is live.</summary>
    public readonly int Mask => ~_dropped & Lanes.AllMask;

    public readonly bool this[int lane] => ((_dropped >> lane) & 1) == 0;

    /// <summary>The inverse of <see cref="Mask"/>.</summary>
    public static LiveLanes FromMask(int live) => new() { _dropped = ~live & Lanes.AllMask };

    /// <summary>Drops the lanes in which this value is zero.</summary>
    public void Require(Lanes nonZero) => _dropped |= nonZero.ZeroMask();

    public void Drop(int lane) => _dropped |= 1 << lane;

    /// <summary>Drops the lanes that another computation has dropped.</summary>
    public void Drop(LiveLanes other) => _dropped |= other._dropped;

    /// <summary>Whether the value is zero in every live lane.</summary>
    public readonly bool IsZero(Lanes value) => (value.ZeroMask() | _dropped) == Lanes.AllMask;

    /// <summary>
    /// The position of the last entry that is not zero in some live lane, or -1. A lane in which that entry is zero has an unlucky
    /// prime and is dropped, so the entry has an inverse in every lane that stays live.
    /// </summary>
    public int Leading(ReadOnlySpan<Lanes> values)
    {
        int index = values.Length - 1;
        while (index >= 0 && IsZero(values[index]))
            index--;
        if (index >= 0)
            Require(values[index]);
        return index;
    }
}
