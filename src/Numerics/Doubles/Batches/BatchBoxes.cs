using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>
/// The real or the complex boxes of one instance in each lane, laid out as in <see cref="ProvedSolutions"/>. A lane may lack some.
/// </summary>
/// <param name="capacity">The most boxes.</param>
/// <param name="size">The number of variables.</param>
/// <param name="width">The discs in a box.</param>
/// <param name="areReal">Whether their solutions are real. If not, each box stands for its conjugate too.</param>
internal sealed class BatchBoxes(int capacity, int size, int width, bool areReal)
{
    private readonly SimdArray<SimdDisc> _discs = new(capacity * width);
    private readonly int[] _lanes = new int[capacity];

    public int Capacity => capacity;

    public int Count { get; private set; }

    public Span<SimdDisc> this[int box]
    {
        [MethodImpl(Kernel.Inline)]
        get => _discs.Span.Slice(box * width, width);
    }

    /// <summary>A bit for each lane that has this box.</summary>
    public int Lanes(int box) => _lanes[box];

    public void Clear() => Count = 0;

    /// <summary>A new box for these lanes, to be filled.</summary>
    public Span<SimdDisc> Add(int lanes)
    {
        _lanes[Count] = lanes;
        return this[Count++];
    }

    /// <summary>Adds the image of the last box under one of the <see cref="SignChanges"/>, for these lanes.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Mirror(int lanes, bool[] negates)
    {
        ReadOnlySpan<SimdDisc> box = this[Count - 1];
        Span<SimdDisc> image = Add(lanes);
        for (int i = 0; i < image.Length; i++)
            image[i] = negates[i] ? new(-box[i].Real, -box[i].Low, -box[i].Imaginary, box[i].Radius) : box[i];
    }

    /// <summary>A bit for each lane in which two boxes may meet, or a complex box and the conjugate of any.</summary>
    [MethodImpl(Kernel.Hot)]
    public int Overlapping()
    {
        int overlapping = 0;
        for (int box = 0; box < Count; box++)
        {
            for (int other = 0; other <= box; other++)
            {
                int lanes = _lanes[box] & _lanes[other];
                if (other < box)
                    overlapping |= Meeting(box, other, lanes, conjugate: false);
                if (!areReal)
                    overlapping |= Meeting(box, other, lanes, conjugate: true);
            }
        }

        return overlapping;
    }

    /// <summary>Hands over the boxes of one lane.</summary>
    public void CopyTo(ProvedSolutions proved, int lane)
    {
        for (int box = 0; box < Count; box++)
        {
            if (((_lanes[box] >> lane) & 1) == 0)
                continue;
            Span<Disc> next = proved.Next;
            ReadOnlySpan<SimdDisc> discs = this[box];
            for (int i = 0; i < discs.Length; i++)
                next[i] = discs[i][lane];
            proved.Add(areReal, isRuledOut: false);
        }
    }

    [MethodImpl(Kernel.Inline)]
    private int Meeting(int box, int other, int lanes, bool conjugate)
    {
        ref SimdDisc left = ref Unsafe.Add(ref _discs.First, box * width), right = ref Unsafe.Add(ref _discs.First, other * width);
        for (int i = 0; i < size && lanes != 0; i++)
            lanes &= ~Unsafe.Add(ref left, i).Misses(conjugate ? Unsafe.Add(ref right, i).Conjugate : Unsafe.Add(ref right, i)).Bits();
        return lanes;
    }
}
