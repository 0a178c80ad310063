using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Rootsmith.Basics;
using Rootsmith.Integers;
using Rootsmith.Modular;
using Rootsmith.Roots;
using Rootsmith.Scalars;

namespace Rootsmith.Benchmarks.Speed;

/// <summary>
/// How busy the main kernels keep the processor's multipliers. The peak is measured too, by a loop that does nothing but independent
/// multiplications in registers. Counts are in instructions of 256 bits, and the data fit the first- or second-level cache.
/// </summary>
internal static class PeakShare
{
    // Enough independent chains to hide a latency of four cycles on three multipliers.
    private const int Chains = 12, PeakRounds = 20_000;

    // Eight residues times eight take two multiplications, of four products each.
    private const int PerLaneProduct = 2;

    public static void Measure()
    {
        var field = new LaneField([.. Enumerable.Repeat(Primes.At(0), Lanes.Count)]);
        using var memory = new LaneMemory(8_192);
        memory.Slots.Fill(Lanes.All(12_345_678));
        Loop integer = Widening.Prefers512
            ? new(2 * Chains * PeakRounds, () => Peak<Wide, Vector512<uint>>(new Vector512<uint>[Chains + 1]))
            : new(Chains * PeakRounds, () => Peak<Narrow, Vector256<uint>>(new Vector256<uint>[Chains + 1]));
        Loop floating = new(
            Chains * PeakRounds * Vector<double>.Count / 4.0, () => Peak<Fused, Vector<double>>(new Vector<double>[Chains + 1]));

        Table.Header("Kernel", "Used for", "Multiplications in a ns", "Peak", "Share");
        Row("`AddFourSums`", "Replaying F4, sparse matrices", FourSums(field, memory), integer);
        Row("`AddPairedProducts`", "Dense Krylov sequences", Panels(field, memory), integer);
        Row("`NumberTransform`", "Long integers", Transform(), integer);
        Row("`SimdNumber.AddProduct`", "Refining roots", Digits(), floating);
    }

    private static void Row(string name, string use, Loop kernel, Loop peak)
    {
        var (kernelTime, peakTime) = Timing.InTurns(kernel.Run, peak.Run, seconds: 1.5);
        double rate = kernel.Multiplications / kernelTime / 1e9, peakRate = peak.Multiplications / peakTime / 1e9;
        Table.Row(name, use, $"{rate:F2}", $"{peakRate:F2}", $"{100 * rate / peakRate:F0}%");
    }

    private static Loop FourSums(LaneField field, LaneMemory memory)
    {
        const int Length = 128, Calls = 64;
        FactorPair[] pairs = [.. Enumerable.Range(0, Length).Select(i => new FactorPair(i, 4 * i))];
        return new(Calls * Length * 4 * PerLaneProduct, () =>
        {
            Span<Lanes> slots = memory.Slots;
            for (int call = 0; call < Calls; call++)
                LaneProducts.AddFourSums(field, slots, slots[Length..], pairs, slots[(5 * Length)..]);
        });
    }

    // The size of Katsura-9's matrix. One product serves two columns.
    private static Loop Panels(LaneField field, LaneMemory memory)
    {
        const int Columns = 512, Height = 14;
        uint[] vector = [.. Enumerable.Repeat(12_345_678u, Columns)];
        return new(
            Columns / 2 * Height * PerLaneProduct,
            () => PanelProducts.AddPairedProducts(field, memory.Slots, vector, memory.Slots.Slice(Columns * Height, Height)));
    }

    // A butterfly has two multiplications for the quotients and two for the remainders.
    private static Loop Transform()
    {
        const int Levels = 10, Length = 1 << Levels;
        var values = new Vector256<uint>[Length];
        return new(Levels * Length / 2 * 4, () => NumberTransform.Forward(values, TransformTables.Shared));
    }

    // A whole product of two numbers of 3,000 bits in each lane.
    private static Loop Digits()
    {
        const int Length = 125;
        BigInteger value = (BigInteger.One << ((Length * SimdNumber.DigitBits) - 2)) / 7;
        var factor = new SimdFactor(Ball.Exact(value));
        SimdNumber number = SimdNumber.Pack([.. Enumerable.Repeat(value, Horner.Lanes)], 0, 1), sum = new(3 * Length), zero = new(0);
        return new(Length * Length * Horner.Lanes / 4.0, () =>
        {
            sum.Set(zero, 0);
            sum.AddProduct(number, factor);
        });
    }

    [MethodImpl(Kernel.Hot | MethodImplOptions.NoInlining)]
    private static void Peak<TMultiplier, T>(T[] x)
        where TMultiplier : struct, IMultiplier<T>
    {
        // Each chain is read from memory, so that the compiler cannot merge them. Zeros take as long as any other numbers.
        T a = x[1], b = x[2], c = x[3], d = x[4], e = x[5], f = x[6], g = x[7], h = x[8], i = x[9], j = x[10], k = x[11], l = x[12];
        T factor = x[0];
        for (int round = 0; round < PeakRounds; round++)
        {
            a = TMultiplier.Times(a, factor);
            b = TMultiplier.Times(b, factor);
            c = TMultiplier.Times(c, factor);
            d = TMultiplier.Times(d, factor);
            e = TMultiplier.Times(e, factor);
            f = TMultiplier.Times(f, factor);
            g = TMultiplier.Times(g, factor);
            h = TMultiplier.Times(h, factor);
            i = TMultiplier.Times(i, factor);
            j = TMultiplier.Times(j, factor);
            k = TMultiplier.Times(k, factor);
            l = TMultiplier.Times(l, factor);
        }

        x[1] = a;
        x[2] = b;
        x[3] = c;
        x[4] = d;
        x[5] = e;
        x[6] = f;
        x[7] = g;
        x[8] = h;
        x[9] = i;
        x[10] = j;
        x[11] = k;
        x[12] = l;
    }

    private sealed record Loop(double Multiplications, Action Run);

    private interface IMultiplier<T>
    {
        static abstract T Times(T a, T b);
    }

    private readonly struct Narrow : IMultiplier<Vector256<uint>>
    {
        [MethodImpl(Kernel.Inline)]
        public static Vector256<uint> Times(Vector256<uint> a, Vector256<uint> b) => Widening.MultiplyEven(a, b).AsUInt32();
    }

    private readonly struct Wide : IMultiplier<Vector512<uint>>
    {
        [MethodImpl(Kernel.Inline)]
        public static Vector512<uint> Times(Vector512<uint> a, Vector512<uint> b) => Widening.MultiplyEven(a, b).AsUInt32();
    }

    private readonly struct Fused : IMultiplier<Vector<double>>
    {
        [MethodImpl(Kernel.Inline)]
        public static Vector<double> Times(Vector<double> a, Vector<double> b) => Vector.MultiplyAddEstimate(a, b, b);
    }
}
