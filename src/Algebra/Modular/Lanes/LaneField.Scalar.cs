using Rootsmith.Basics;

#if !NET
using System.Runtime.CompilerServices;
using Rootsmith.Modular;

namespace Rootsmith.Modular;

// Inside the compiler there are no vector instructions: these are the members of LaneField.Vector.cs, lane by lane.
internal sealed partial class LaneField
{
    public Lanes Add(Lanes a, Lanes b)
    {
        for (int lane = 0; lane < Lanes.Count; lane++)
            a[lane] = AddIfNegative(a[lane] + b[lane] - Lane(_primes, lane), Lane(_primes, lane));
        return a;
    }

    public Lanes Subtract(Lanes a, Lanes b)
    {
        for (int lane = 0; lane < Lanes.Count; lane++)
            a[lane] = AddIfNegative(a[lane] - b[lane], Lane(_primes, lane));
        return a;
    }

    public Lanes ReduceShort(in LaneSum sum) => Reduce(sum);

    public Lanes Reduce(in LaneSum sum) => new()
    {
        L0 = Reduce(sum.S0, _primes.L0, _inverses.L0),
        L1 = Reduce(sum.S1, _primes.L1, _inverses.L1),
        L2 = Reduce(sum.S2, _primes.L2, _inverses.L2),
        L3 = Reduce(sum.S3, _primes.L3, _inverses.L3),
        L4 = Reduce(sum.S4, _primes.L4, _inverses.L4),
        L5 = Reduce(sum.S5, _primes.L5, _inverses.L5),
        L6 = Reduce(sum.S6, _primes.L6, _inverses.L6),
        L7 = Reduce(sum.S7, _primes.L7, _inverses.L7),
    };

    public LaneSum Fold(in LaneSum sum)
    {
        LaneSum folded = default;
        folded.Add(Reduce(sum), _one);
        return folded;
    }

    public Lanes Invert(Lanes a)
    {
        a = ToPlain(a);
        for (int lane = 0; lane < Lanes.Count; lane++)
            a[lane] = a[lane] == 0 ? 0 : new PrimeField(Lane(_primes, lane)).Inverse(a[lane]);
        return FromPlain(a);
    }

    [MethodImpl(Kernel.Inline)]
    private static uint Lane(in Lanes values, int lane) => Unsafe.AsRef(in values)[lane];

    [MethodImpl(Kernel.Inline)]
    private static uint AddIfNegative(uint value, uint p) => value + (p & (uint)((int)value >> 31));

    [MethodImpl(Kernel.Inline)]
    private static uint Reduce(ulong sum, uint p, uint inverse) =>
        AddIfNegative(((uint)(sum >> 32) % p) - (uint)(((ulong)((uint)sum * inverse) * p) >> 32), p);
}
#endif
