namespace Rootsmith.Basics;

/// <summary>
/// A hash of everything absorbed, and a stream of pseudo-random numbers from it. Unlike Random and
/// HashCode it is the same in every process and on every runtime, which keeps builds and results repeatable.
/// </summary>
internal struct SplitMix(ulong seed)
{
    private ulong _state = seed;

    public static ulong Hash(IEnumerable<BigInteger> values)
    {
        var hash = new SplitMix(0);
        foreach (BigInteger value in values)
            hash.Absorb(value);
        return hash.Next();
    }

    public static ulong HashBytes(ReadOnlySpan<byte> bytes)
    {
        var hash = new SplitMix(0);
        hash.Absorb(bytes);
        return hash.Next();
    }

    public ulong Next()
    {
        ulong z = _state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    /// <summary>A number from 0 to <paramref name="bound"/> - 1.</summary>
    public uint Below(uint bound) => (uint)(((Next() >> 32) * bound) >> 32);

    public void Absorb(ulong value) => _state = Next() ^ value;

    public void Absorb(BigInteger value) => Absorb(value.ToByteArray());

    public void Absorb(ReadOnlySpan<byte> bytes)
    {
        ulong word = 0;
        for (int i = 0; i < bytes.Length; i++)
        {
            word = (word << 8) | bytes[i];
            if (i % 8 == 7)
                Absorb(word);
        }

        Absorb(word);
        Absorb((ulong)bytes.Length);
    }
}
