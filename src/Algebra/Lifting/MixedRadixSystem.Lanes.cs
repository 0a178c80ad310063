using Rootsmith.Modular;

#if NET
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Rootsmith.Basics;
using Rootsmith.Integers;
#endif

namespace Rootsmith.Lifting;

// Garner's algorithm for eight numbers at once. Here the lanes hold different numbers modulo the same prime.
internal sealed partial class MixedRadixSystem
{
    /// <summary>
    /// For each lane, an integer below the modulus in size that has these residues times the weights. They are overwritten.
    /// </summary>
    public void Lift(Span<Lanes> residues, ReadOnlySpan<uint> weights, Span<BigInteger> values)
    {
#if NET
        FindDigits(residues, weights);
        Span<LaneSum> words = stackalloc LaneSum[Count];
        Span<uint> number = stackalloc uint[SumDigits(residues, words)];
        for (int lane = 0; lane < values.Length; lane++)
        {
            // A LaneSum has the four even lanes and then the four odd ones, each with its word in the lower half.
            ReadOnlySpan<ulong> column = MemoryMarshal.Cast<LaneSum, ulong>(words)[((lane % 2 * 4) + (lane / 2))..];
            for (int i = 0; i < number.Length; i++)
                number[i] = (uint)column[i * Lanes.Count];
            values[lane] = new BigInteger(MemoryMarshal.AsBytes(number), isUnsigned: true);
        }
#else
        Span<uint> digits = stackalloc uint[Count];
        for (int lane = 0; lane < values.Length; lane++)
        {
            for (int i = 0; i < Count; i++)
                digits[i] = _places[i].Field.Multiply(residues[i][lane], weights[i]);
            values[lane] = Lift(digits);
        }
#endif
    }

#if NET
    // A system has fewer than 256 places, so a whole dot product fits one sum.
    [MethodImpl(Kernel.Hot)]
    private void FindDigits(Span<Lanes> digits, ReadOnlySpan<uint> weights)
    {
        for (int i = 0; i < Count; i++)
        {
            MixedRadixPlace place = _places[i];
            LaneField field = place.InAllLanes;
            ReadOnlySpan<uint> factors = place.Weights.AsSpan(0, i);
            ReadOnlySpan<Lanes> earlier = digits[..factors.Length];
            LaneSum sum = default;
            sum.Add(digits[i], place.Field.Multiply(place.Weights[i], weights[i]));
            for (int j = 0; j < factors.Length; j++)
                sum.Add(earlier[j], factors[j]);

            // Reduce divides by 2^32, and FromPlain multiplies by it.
            digits[i] = field.FromPlain(field.Reduce(sum));
        }
    }

    // Horner's rule from the top digit down. Returns the number of words.
    [MethodImpl(Kernel.Hot)]
    private int SumDigits(ReadOnlySpan<Lanes> digits, Span<LaneSum> words)
    {
        int length = 0;
        for (int i = Count - 1; i >= 0; i--)
        {
            length = (((Count - i) * (Primes.BitsEach + 1)) + 31) / 32;
            var prime = Vector256.Create(_places[i].Field.Prime);
            Vector256<ulong> even = digits[i].Vector.AsUInt64() << 32 >> 32, odd = digits[i].Vector.AsUInt64() >> 32;
            foreach (ref LaneSum word in words[..length])
            {
                word.Even = even += Widening.MultiplyEven(word.Even.AsUInt32(), prime);
                word.Odd = odd += Widening.MultiplyEven(word.Odd.AsUInt32(), prime);
                even >>= 32;
                odd >>= 32;
            }
        }

        return length;
    }
#endif
}
