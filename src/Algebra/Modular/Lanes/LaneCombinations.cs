using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rootsmith.Basics;
#if NET
using System.Runtime.Intrinsics;
using Rootsmith.Integers;
#endif

namespace Rootsmith.Modular;

/// <summary>The two operations that mix lanes, which changing from one set of primes to another needs.</summary>
internal static class LaneCombinations
{
    /// <summary>Adds factors[i] times the number in lane i of <paramref name="numbers"/>, for each of the eight lanes.</summary>
    [MethodImpl(Kernel.Inline)]
    public static void AddEight(ref LaneSum sum, ref Lanes numbers, ReadOnlySpan<Lanes> factors)
    {
        ref Lanes factor = ref MemoryMarshal.GetReference(factors[..Lanes.Count]);
        ref uint number = ref Unsafe.As<Lanes, uint>(ref numbers);
        AddFour(ref sum, ref number, ref factor);
        AddFour(ref sum, ref Unsafe.Add(ref number, 4), ref Unsafe.Add(ref factor, 4));
    }

    /// <summary>The eight sums, each shifted right, added up modulo 2^64.</summary>
    [MethodImpl(Kernel.Inline)]
    public static ulong Total(LaneSum sum, int shift) =>
#if NET
        Vector256.Sum((sum.Even >> shift) + (sum.Odd >> shift));
#else
        (sum.S0 >> shift) + (sum.S1 >> shift) + (sum.S2 >> shift) + (sum.S3 >> shift)
        + (sum.S4 >> shift) + (sum.S5 >> shift) + (sum.S6 >> shift) + (sum.S7 >> shift);
#endif

    [MethodImpl(Kernel.Inline)]
    private static void AddFour(ref LaneSum sum, ref uint numbers, ref Lanes factors)
    {
        AddOne(ref sum, numbers, factors);
        AddOne(ref sum, Unsafe.Add(ref numbers, 1), Unsafe.Add(ref factors, 1));
        AddOne(ref sum, Unsafe.Add(ref numbers, 2), Unsafe.Add(ref factors, 2));
        AddOne(ref sum, Unsafe.Add(ref numbers, 3), Unsafe.Add(ref factors, 3));
    }

    [MethodImpl(Kernel.Inline)]
    private static void AddOne(ref LaneSum sum, uint number, Lanes factor)
    {
#if NET
        // The number is the same in odd and even lanes, which spares a shift.
        var all = Vector256.Create(number);
        sum.Even += Widening.MultiplyEven(all, factor.Vector);
        sum.Odd += Widening.MultiplyEven(all, Widening.Odd(factor.Vector));
#else
        sum.Add(Lanes.All(number), factor);
#endif
    }
}
