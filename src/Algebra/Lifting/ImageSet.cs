using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Lifting;

/// <summary>The images of one rank that have been gathered: those to lift from, and those kept apart to check with.</summary>
internal sealed class ImageSet(int rank, int length)
{
    private readonly List<uint[]> _images = [];
    private readonly List<int> _primeIndices = [];

    public int Rank => rank;

    /// <summary>The entries in each image.</summary>
    public int Length => length;

    /// <summary>The number of images to lift from.</summary>
    public int Count => _images.Count;

    public ChineseRemainders Remainders { get; } = new();

    public List<Check> Checks { get; private init; } = [];

    /// <summary>The image modulo the prime at this position of <see cref="Remainders"/>.</summary>
    public uint[] this[int position] => _images[position];

    public void Add(int primeIndex, uint[] residues)
    {
        Invariants.Assert(residues.Length == length);
        Remainders.Add(primeIndex);
        _primeIndices.Add(primeIndex);
        _images.Add(residues);
    }

    /// <summary>The first images alone, with all the checks.</summary>
    public ImageSet Prefix(int count, CancellationToken cancellation)
    {
        var prefix = new ImageSet(rank, length) { Checks = Checks };
        for (int i = 0; i < count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            prefix.Add(_primeIndices[i], _images[i]);
        }

        return prefix;
    }

    /// <summary>A prime that was drawn twice counts once.</summary>
    public void AddCheck(uint prime, uint[] residues)
    {
        if (Checks.TrueForAll(check => check.Field.Prime != prime))
            Checks.Add(new Check(new PrimeField(prime), residues));
    }

    internal sealed record Check(PrimeField Field, uint[] Residues);
}
