using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Lifting;

/// <summary>Turns values on lanes into one image for each lane.</summary>
internal readonly struct LaneImages
{
    private readonly uint[][] _residues = new uint[Lanes.Count][];

    public LaneImages(int length)
    {
        for (int lane = 0; lane < Lanes.Count; lane++)
            _residues[lane] = new uint[length];
    }

    /// <summary>The images of values in Montgomery form, with null for each dropped lane.</summary>
    public static ModularImage?[] Of(LaneField field, ReadOnlySpan<Lanes> values, LiveLanes live, int rank = 0)
    {
        var images = new LaneImages(values.Length);
        for (int i = 0; i < values.Length; i++)
            images.Set(i, field.ToPlain(values[i]));
        return images.Finish(live, rank);
    }

    [MethodImpl(Kernel.Inline)]
    public void Set(int index, Lanes plain)
    {
        for (int lane = 0; lane < Lanes.Count; lane++)
            _residues[lane][index] = plain[lane];
    }

    /// <summary>An image for each live lane, and null for the others.</summary>
    public ModularImage?[] Finish(LiveLanes live, int rank = 0)
    {
        var images = new ModularImage?[Lanes.Count];
        for (int lane = 0; lane < Lanes.Count; lane++)
            images[lane] = live[lane] ? new ModularImage(_residues[lane], rank) : null;
        return images;
    }
}
