using System.Buffers;
using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Lifting;

/// <summary>
/// The images of the entries times a common factor, which is the denominator found so far. It is valid until more images are added
/// to the set, and several threads may use it at once.
/// </summary>
internal sealed class ScaledImages
{
    private readonly ImageSet _images;
    private readonly uint[] _weights, _factorAtChecks;
    private readonly CancellationToken _cancellation;

    public ScaledImages(ImageSet images, BigInteger factor, CancellationToken cancellation)
    {
        (_images, Factor, _cancellation) = (images, factor, cancellation);
        _weights = images.Remainders.Weights(factor, cancellation);
        _factorAtChecks = new uint[images.Checks.Count];
        for (int i = 0; i < _factorAtChecks.Length; i++)
            _factorAtChecks[i] = images.Checks[i].Field.Residue(factor);
    }

    public BigInteger Factor { get; }

    /// <summary>Whether the entry is zero in every image.</summary>
    public bool IsZero(int entry)
    {
        for (int i = 0; i < _weights.Length; i++)
        {
            if (_images[i][entry] != 0)
                return false;
        }

        return true;
    }

    /// <summary>The integer of least size that is congruent to the scaled entry.</summary>
    public BigInteger Lift(int entry)
    {
        Invariants.Assert(_weights.Length == _images.Count);
        if (IsZero(entry))
            return BigInteger.Zero;
        Span<uint> residues = _weights.Length <= MixedRadixPlace.PerSystem ? stackalloc uint[_weights.Length] : new uint[_weights.Length];
        for (int i = 0; i < residues.Length; i++)
            residues[i] = _images.Remainders.Field(i).Multiply(_images[i][entry], _weights[i]);
        return _images.Remainders.Lift(residues, _cancellation);
    }

    /// <summary>The same for up to eight entries, one to a lane. Part of the work for each is put off until it is asked for.</summary>
    public IEnumerable<BigInteger> Lift(List<int> entries)
    {
        Lanes[] residues = ArrayPool<Lanes>.Shared.Rent(_weights.Length);
        int[] positions = [.. entries];
        for (int i = 0; i < _weights.Length; i++)
        {
            uint[] image = _images[i];
            residues[i] = default;
            for (int lane = 0; lane < positions.Length; lane++)
                residues[i][lane] = image[positions[lane]];
        }

        IEnumerable<BigInteger> values = _images.Remainders.Lift(residues, _weights, positions.Length, _cancellation);
        ArrayPool<Lanes>.Shared.Return(residues);
        return values;
    }

    /// <summary>Whether the checking primes agree that the scaled entry is this fraction.</summary>
    public bool Confirms(int entry, BigInteger numerator, BigInteger denominator)
    {
        for (int i = 0; i < _factorAtChecks.Length; i++)
        {
            var (field, residues) = _images.Checks[i];
            if (field.Residue(numerator, denominator) != field.Multiply(residues[entry], _factorAtChecks[i]))
                return false;
        }

        return true;
    }
}
