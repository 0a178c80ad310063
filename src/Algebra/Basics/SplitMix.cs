namespace Rootsmith.Basics;

/// <summary>
/// SplitMix64, a stream of pseudo-random numbers. Unlike Random it is the same in every process and on every runtime, which keeps
/// builds and results repeatable. Where an answer relies on the numbers, the seed must be a <see cref="Digest"/> of the input.
/// </summary>
internal struct SplitMix(ulong seed)
{
    private ulong _state = seed;

    /// <summary>A quick checksum against accidental damage. It is not cryptographic. Stored plans hold it, so it cannot change.</summary>
    public static ulong HashBytes(ReadOnlySpan<byte> bytes)
    {
        var hash = new SplitMix(0);
        ulong word = 0;
        for (int i = 0; i < bytes.Length; i++)
        {
            word = (word << 8) | bytes[i];
            if (i % 8 == 7)
                hash.Absorb(word);
        }

        hash.Absorb(word);
        hash.Absorb((ulong)bytes.Length);
        return hash.Next();
    }

    public ulong Next()
    {
        // The published constants: a step of 2^64 over the golden ratio, and two multipliers that spread each bit over all 64.
        ulong z = _state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    /// <summary>A number from 0 to <paramref name="bound"/> - 1.</summary>
    public uint Below(uint bound) => (uint)(((Next() >> 32) * bound) >> 32);

    private void Absorb(ulong value) => _state = Next() ^ value;

    /// <summary>A number between -1 and 1.</summary>
    public double Signed() => (long)Next() / -(double)long.MinValue;
}
