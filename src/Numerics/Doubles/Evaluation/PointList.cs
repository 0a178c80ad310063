using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>Approximate solutions, of which nothing is known yet. Points beyond the capacity are dropped.</summary>
internal sealed class PointList(int capacity, int size)
{
    private readonly Complex[] _coordinates = new Complex[(capacity + 1) * size];

    public int Count { get; private set; }

    public Span<Complex> this[int point] => _coordinates.AsSpan(point * size, size);

    public void Clear() => Count = 0;

    /// <summary>The coordinates of a new point, to be filled.</summary>
    public Span<Complex> Add() => this[Count < capacity ? Count++ : capacity];

    [MethodImpl(Kernel.Inline)]
    public void Add(ReadOnlySpan<SimdComplex> points, int lane)
    {
        Span<Complex> point = Add();
        for (int i = 0; i < point.Length; i++)
            point[i] = SimdComplex.Get(points[i], lane);
    }

    public void Add(ReadOnlySpan<Complex> point) => point.CopyTo(Add());

    /// <summary>Adds the centre of a box, or its conjugate.</summary>
    public void Add(ReadOnlySpan<Disc> box, bool conjugate = false)
    {
        Span<Complex> point = Add();
        for (int i = 0; i < point.Length; i++)
            point[i] = new Complex(box[i].Real, conjugate ? -box[i].Imaginary : box[i].Imaginary);
    }
}
