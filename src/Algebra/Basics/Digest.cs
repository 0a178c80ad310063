using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Rootsmith.Basics;

/// <summary>
/// The cryptographic hash BLAKE2b (RFC 7693), with a result of 64 bits. Every prime and point that an answer relies on is drawn by
/// a <see cref="SplitMix"/> whose seed is such a hash of the input. Runs then repeat exactly, and yet an input cannot be built to fit
/// its own primes, other than by trying inputs at random.
/// </summary>
/// <remarks>
/// The hashes of .NET load OpenSSL on Linux, which a container may lack and which would slow the first call. This one is plain C#,
/// so it is the same in the compiler, in a native build and on WebAssembly.
/// </remarks>
internal sealed class Digest
{
    private const int BlockBytes = 128, Rounds = 12;

    // The standard's parameter block: a result of 8 bytes, no key, and sequential mode.
    private const ulong Parameters = 0x01010008;

    // The fractional parts of the square roots of the first eight primes.
    private static readonly ulong[] Initial =
    [
        0x6A09E667F3BCC908, 0xBB67AE8584CAA73B, 0x3C6EF372FE94F82B, 0xA54FF53A5F1D36F1,
        0x510E527FADE682D1, 0x9B05688C2B3E6C1F, 0x1F83D9ABFB41BD6B, 0x5BE0CD19137E2179,
    ];

    // The order in which each round reads the 16 words of a block, as hexadecimal digits from the left.
    private static readonly ulong[] Schedule =
    [
        0x0123456789ABCDEF, 0xEA489FD61C02B753, 0xB8C052FDAE367194, 0x7931DCBE265A40F8, 0x905724AFE1BC683D,
        0x2C6A0B834D75FE19, 0xC51FED4A0763928B, 0xDB7EC13950F4862A, 0x6FE9B308C2D714A5, 0xA2847615FB9E3CD0,
    ];

    private readonly ulong[] _state = (ulong[])Initial.Clone();
    private readonly byte[] _block = new byte[BlockBytes];
    private ulong _length;
    private int _filled;

    public Digest() => _state[0] ^= Parameters;

    public static ulong Of(IEnumerable<BigInteger> values)
    {
        var digest = new Digest();
        foreach (BigInteger value in values)
            digest.Absorb(value);
        return digest.Finish();
    }

    /// <summary>Seven bits to a byte, with the top bit set on all but the last, so that short input fits one block.</summary>
    public void Absorb(ulong value)
    {
        for (; value >= 0x80; value >>= 7)
            AbsorbByte((byte)(value | 0x80));
        AbsorbByte((byte)value);
    }

    /// <summary>The length goes first, so that different lists of integers never give the same bytes.</summary>
    public void Absorb(BigInteger value)
    {
        byte[] bytes = value.ToByteArray();
        Absorb((ulong)bytes.Length);
        AbsorbBytes(bytes);
    }

    public void AbsorbBytes(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            MakeRoom();
            int count = Math.Min(bytes.Length, BlockBytes - _filled);
            bytes[..count].CopyTo(_block.AsSpan(_filled));
            _filled += count;
            bytes = bytes[count..];
        }
    }

    /// <summary>The hash of all that was absorbed. Call it once.</summary>
    public ulong Finish()
    {
        Array.Clear(_block, _filled, BlockBytes - _filled);
        Compress(isLast: true);
        return _state[0];
    }

    [MethodImpl(Kernel.Inline)]
    private static void Mix(ref ulong a, ref ulong b, ref ulong c, ref ulong d, ReadOnlySpan<ulong> words, ulong places)
    {
        a += b + words[(int)(places >> 4) & 15];
        d = RotateRight(d ^ a, 32);
        b = RotateRight(b ^ (c += d), 24);
        a += b + words[(int)places & 15];
        d = RotateRight(d ^ a, 16);
        b = RotateRight(b ^ (c += d), 63);
    }

    [MethodImpl(Kernel.Inline)]
    private static ulong RotateRight(ulong value, int bits) => (value >> bits) | (value << (64 - bits));

    private void AbsorbByte(byte value)
    {
        MakeRoom();
        _block[_filled++] = value;
    }

    // The last block is marked, so a full one waits until more input comes.
    private void MakeRoom()
    {
        if (_filled == BlockBytes)
            Compress(isLast: false);
    }

    private void Compress(bool isLast)
    {
        Span<ulong> words = MemoryMarshal.Cast<byte, ulong>(_block.AsSpan());
        for (int i = 0; !BitConverter.IsLittleEndian && i < words.Length; i++)
            words[i] = BinaryPrimitives.ReverseEndianness(words[i]);
        (_length, _filled) = (_length + (ulong)_filled, 0);

        // The working state is a square of four rows, a to d. Each round mixes its columns, and then its diagonals.
        ulong[] state = _state, initial = Initial;
        ulong a0 = state[0], a1 = state[1], a2 = state[2], a3 = state[3], b0 = state[4], b1 = state[5], b2 = state[6], b3 = state[7];
        ulong c0 = initial[0], c1 = initial[1], c2 = initial[2], c3 = initial[3];
        ulong d0 = initial[4] ^ _length, d1 = initial[5], d2 = isLast ? ~initial[6] : initial[6], d3 = initial[7];
        for (int round = 0; round < Rounds; round++)
        {
            ulong places = Schedule[round % Schedule.Length];
            Mix(ref a0, ref b0, ref c0, ref d0, words, places >> 56);
            Mix(ref a1, ref b1, ref c1, ref d1, words, places >> 48);
            Mix(ref a2, ref b2, ref c2, ref d2, words, places >> 40);
            Mix(ref a3, ref b3, ref c3, ref d3, words, places >> 32);
            Mix(ref a0, ref b1, ref c2, ref d3, words, places >> 24);
            Mix(ref a1, ref b2, ref c3, ref d0, words, places >> 16);
            Mix(ref a2, ref b3, ref c0, ref d1, words, places >> 8);
            Mix(ref a3, ref b0, ref c1, ref d2, words, places);
        }

        (state[0], state[1], state[2], state[3]) = (state[0] ^ a0 ^ c0, state[1] ^ a1 ^ c1, state[2] ^ a2 ^ c2, state[3] ^ a3 ^ c3);
        (state[4], state[5], state[6], state[7]) = (state[4] ^ b0 ^ d0, state[5] ^ b1 ^ d1, state[6] ^ b2 ^ d2, state[7] ^ b3 ^ d3);
    }
}
