using Rootsmith.Integers;
using Rootsmith.Modular;

namespace Rootsmith.Lifting;

/// <summary>Chinese remainders by Garner's algorithm, over one stretch of the fixed list of primes with any of them skipped.</summary>
internal sealed class MixedRadixSystem
{
    // Beyond this the shared tables would hold more memory than they are worth.
    private const int SharedPlaces = 16 * MixedRadixPlace.PerSystem;

    private readonly List<MixedRadixPlace> _places = [];

    public int Count => _places.Count;

    public BigInteger Modulus => _places[Count - 1].Modulus;

    public void Add(int primeIndex) => _places.Add(primeIndex % MixedRadixPlace.PerSystem == Count && primeIndex < SharedPlaces
        ? MixedRadixPlace.Unskipped(primeIndex)
        : new MixedRadixPlace(Primes.At(primeIndex), _places));

    /// <summary>The integer with these residues, of least size up to a part in 2^27. The residues are overwritten.</summary>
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
}
