using Rootsmith.Basics;

namespace Rootsmith.Modular;

/// <summary>The three sources of primes. Their ranges do not overlap, so a checking prime is never one of the table.</summary>
internal static class Primes
{
    /// <summary>Lanes take primes below this, so that 256 products fit in 64 bits.</summary>
    public const uint LaneLimit = 1u << 28;

    /// <summary>Each prime of the fixed list adds at least this many bits to a modulus.</summary>
    public const int BitsEach = 27;

    private static readonly object Gate = new();
    private static uint[] _table = [];

    /// <summary>The fixed list: the primes below 2^28, from the greatest down.</summary>
    public static uint At(int index)
    {
        uint[] known = Volatile.Read(ref _table);
        return index < known.Length ? known[index] : Grow(index)[index];
    }

    /// <summary>A prime between 2^27 and 1.5 * 2^27, to check a result with.</summary>
    public static uint ForChecking(ref SplitMix random) => Draw(ref random, 1u << 27, 1u << 26);

    /// <summary>A prime between 2^30 and 2^31, to record with: the larger the prime, the rarer a zero by accident.</summary>
    public static uint ForLearning(ref SplitMix random) => Draw(ref random, 1u << 30, 1u << 30);

    /// <summary>Decides primality below 2^31: no composite there is a strong pseudoprime to the bases 2, 7 and 61.</summary>
    public static bool IsPrime(uint n)
    {
        if (n % 2 == 0 || n % 3 == 0 || n % 5 == 0 || n % 7 == 0 || n % 11 == 0 || n % 13 == 0)
            return n is 2 or 3 or 5 or 7 or 11 or 13;

        // A composite without those factors is at least the square of the next prime.
        if (n < 17 * 17)
            return n > 1;

        var ring = new PrimeField(n);
        return IsStrongProbablePrime(ring, 2) && IsStrongProbablePrime(ring, 7) && IsStrongProbablePrime(ring, 61);
    }

    private static bool IsStrongProbablePrime(PrimeField ring, uint witness)
    {
        uint minusOne = ring.Prime - 1, odd = minusOne;
        while (odd % 2 == 0)
            odd /= 2;

        uint power = ring.Power(witness, odd);
        if (power == 1)
            return true;
        for (; odd * 2 < minusOne && power != minusOne; odd *= 2)
            power = ring.Multiply(power, power);
        return power == minusOne;
    }

    private static uint Draw(ref SplitMix random, uint least, uint width)
    {
        while (true)
        {
            uint candidate = (least + random.Below(width)) | 1;
            if (IsPrime(candidate))
                return candidate;
        }
    }

    private static uint[] Grow(int index)
    {
        lock (Gate)
        {
            if (index < _table.Length)
                return _table;

            // The list doubles while it is short, and then grows in steps that take about a millisecond.
            var longer = new uint[index + 32 + Math.Min(index, 1024)];
            _table.CopyTo(longer, 0);
            uint candidate = _table.Length == 0 ? LaneLimit + 1 : _table[_table.Length - 1];
            for (int count = _table.Length; count < longer.Length;)
            {
                candidate -= 2;
                if (IsPrime(candidate))
                    longer[count++] = candidate;
            }

            Volatile.Write(ref _table, longer);
            return longer;
        }
    }
}
