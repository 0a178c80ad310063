using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Lifting;

/// <summary>The images of one rank that have been gathered: those to lift from, and those kept apart to check with.</summary>
internal sealed class ImageSet(int rank, int length)
{
    private readonly List<uint[]> _images = [];
    private readonly List<int> _primeIndices = [];
    private readonly List<Check> _checks = [];

    public int Rank => rank;

    /// <summary>The entries in each image.</summary>
    public int Length => length;

    public ChineseRemainders Remainders { get; } = new();

    public int CheckCount => _checks.Count;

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
        var prefix = new ImageSet(rank, length);
        prefix._checks.AddRange(_checks);
        for (int i = 0; i < count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            prefix.Add(_primeIndices[i], _images[i]);
        }

        return prefix;
    }

    public void AddCheck(uint prime, uint[] residues)
    {
        if (_checks.TrueForAll(check => check.Field.Prime != prime))
            _checks.Add(new Check(new PrimeField(prime), residues));
    }

    /// <summary>Prepares to lift entries times <paramref name="denominator"/>, from the images gathered so far.</summary>
    public Scale ScaleBy(BigInteger denominator, CancellationToken cancellation)
    {
        var atChecks = new uint[_checks.Count];
        for (int i = 0; i < atChecks.Length; i++)
            atChecks[i] = _checks[i].Field.Residue(denominator);
        return new Scale(denominator, Remainders.Weights(denominator, cancellation), atChecks);
    }

    /// <summary>The least integer that is congruent to the scaled entry.</summary>
    public BigInteger Lift(int entry, Scale scale, CancellationToken cancellation)
    {
        const int MaxOnStack = 2_048;
        Invariants.Assert(scale.Weights.Length == _images.Count);
        Span<uint> residues = _images.Count <= MaxOnStack ? stackalloc uint[_images.Count] : new uint[_images.Count];
        uint any = 0;
        for (int i = 0; i < residues.Length; i++)
            any |= residues[i] = Remainders.Field(i).Multiply(_images[i][entry], scale.Weights[i]);
        return any == 0 ? BigInteger.Zero : Remainders.Lift(residues, cancellation);
    }

    /// <summary>Whether the checking primes agree that the scaled entry is this fraction.</summary>
    public bool Confirms(int entry, Scale scale, BigInteger numerator, BigInteger denominator)
    {
        for (int i = 0; i < _checks.Count; i++)
        {
            var (field, residues) = _checks[i];
            if (field.Residue(numerator, denominator) != field.Multiply(residues[entry], scale.AtChecks[i]))
                return false;
        }

        return true;
    }

    /// <summary>A factor for the entries, with its weights for <see cref="ChineseRemainders.Lift"/> and its residues at the checks.</summary>
    internal sealed record Scale(BigInteger Denominator, uint[] Weights, uint[] AtChecks);

    private sealed record Check(PrimeField Field, uint[] Residues);
}
