using Rootsmith.Integers;
using Rootsmith.Modular;

namespace Rootsmith.Lifting;

/// <summary>Chinese remainders by Garner's algorithm, over one stretch of the fixed list of primes with any of them skipped.</summary>
internal sealed partial class MixedRadixSystem
{
    // The shared tables take 200 kB for each system, and are never freed.
    private const int SharedPlaces = 64 * MixedRadixPlace.PerSystem;

    private readonly List<MixedRadixPlace> _places = [];

    public int Count => _places.Count;

    public BigInteger Modulus => _places[Count - 1].Modulus;

    /// <summary>Adds a prime of the fixed list, and returns its field.</summary>
    public PrimeField Add(int primeIndex)
    {
        _places.Add(primeIndex % MixedRadixPlace.PerSystem == Count && primeIndex < SharedPlaces
            ? MixedRadixPlace.Unskipped(primeIndex)
            : new MixedRadixPlace(Primes.At(primeIndex), _places));
        return _places[Count - 1].Field;
    }

    /// <summary>Multiplies each residue by the value, modulo its prime.</summary>
    public void MultiplyBy(BigInteger value, Span<uint> residues)
    {
        // From this length on, eight primes at once repay the setting up of their lanes.
        const int LaneBits = 512;
        if (value.GetBitLength() >= LaneBits)
        {
            MultiplyOnLanes(value, residues);
            return;
        }

        for (int i = 0; i < Count; i++)
            residues[i] = _places[i].Field.Multiply(residues[i], _places[i].Field.Residue(value));
    }

    /// <summary>
    /// The integer of least size with these residues, which are overwritten. Its sign is read from the top digit alone, so within
    /// a part in 2^27 of half the modulus it may be the other of the two nearest.
    /// </summary>
    public BigInteger Lift(Span<uint> digits)
    {
        for (int i = 1; i < Count; i++)
            digits[i] = ResidueVectors.Dot(_places[i].Field, _places[i].Weights, digits);

        bool negative = digits[Count - 1] > _places[Count - 1].Field.Prime / 2;
        Span<ulong> limbs = stackalloc ulong[(Count / 2) + 1];
        int length = 0;
        for (int i = Count - 1; i >= 0;)
        {
            // Horner's rule takes two places at a time. The complemented digits of x are those of -x - 1.
            ulong radix = 1, digit = 0;
            for (int last = Math.Max(i - 1, 0); i >= last; i--)
            {
                uint prime = _places[i].Field.Prime;
                radix *= prime;
                digit = (digit * prime) + (negative ? prime - 1 - digits[i] : digits[i]);
            }

            if (Limbs.MultiplyAdd(limbs[..length], radix, negative && i < 0 ? digit + 1 : digit) is not 0 and var carry)
                limbs[length++] = carry;
        }

        BigInteger size = Limbs.ToBigInteger(limbs[..length]);
        return negative ? -size : size;
    }

    private void MultiplyOnLanes(BigInteger value, Span<uint> residues)
    {
        using var magnitude = new Magnitude(value, []);
        Span<uint> primes = stackalloc uint[Lanes.Count];
        for (int start = 0; start < Count; start += Lanes.Count)
        {
            // Spare lanes repeat the last prime.
            for (int lane = 0; lane < Lanes.Count; lane++)
                primes[lane] = _places[Math.Min(start + lane, Count - 1)].Field.Prime;
            var field = new LaneField(primes);
            Lanes size = field.ToPlain(field.FromWords(magnitude.Words)), plain = value.Sign < 0 ? field.Negate(size) : size;
            for (int i = start; i < Math.Min(start + Lanes.Count, Count); i++)
                residues[i] = _places[i].Field.Multiply(residues[i], plain[i - start]);
        }
    }
}
