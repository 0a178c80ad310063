using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Integers;

#if NET
using System.Runtime.Intrinsics;
#endif

namespace Rootsmith.Modular;

/// <summary>A sum of products in each of eight lanes, kept in 64 bits so that it is reduced once and not term by term.</summary>
internal struct LaneSum
{
    /// <summary>The products that may be added to a new sum, or to one that <see cref="LaneField.Fold"/> has made room in.</summary>
    public const int Capacity = 128;

#if NET
    public Vector256<ulong> Even, Odd;

    [MethodImpl(Kernel.Inline)]
    public void Add(in Lanes a, in Lanes b)
    {
        Even += Widening.MultiplyEven(a.Vector, b.Vector);
        Odd += Widening.MultiplyEven(Widening.Odd(a.Vector), Widening.Odd(b.Vector));
    }

    /// <summary>Adds a product whose second factor is the same in all lanes.</summary>
    [MethodImpl(Kernel.Inline)]
    public void Add(in Lanes a, uint b)
    {
        var spread = Vector256.Create(b);
        Even += Widening.MultiplyEven(a.Vector, spread);
        Odd += Widening.MultiplyEven(Widening.Odd(a.Vector), spread);
    }
#else
    public ulong S0, S1, S2, S3, S4, S5, S6, S7;

    [MethodImpl(Kernel.Inline)]
    public void Add(in Lanes a, in Lanes b)
    {
        S0 += (ulong)a.L0 * b.L0;
        S1 += (ulong)a.L1 * b.L1;
        S2 += (ulong)a.L2 * b.L2;
        S3 += (ulong)a.L3 * b.L3;
        S4 += (ulong)a.L4 * b.L4;
        S5 += (ulong)a.L5 * b.L5;
        S6 += (ulong)a.L6 * b.L6;
        S7 += (ulong)a.L7 * b.L7;
    }

    public void Add(in Lanes a, uint b) => Add(a, Lanes.All(b));
#endif
}
