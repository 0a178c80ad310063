using System.Runtime.CompilerServices;
using Rootsmith.Basics;

namespace Rootsmith.Modular;

/// <summary>The residues of doubles modulo eight primes. A finite double is an integer of 53 bits times a power of two.</summary>
internal sealed class DoubleResidues
{
    private const int FractionBits = 52, LeastExponent = 1074, ExponentMask = 0x7FF;

    // The integer is taken in two halves, each of which is below the limit of a lane.
    private const int HalfBits = 27;

    // 2^(e - 1074) at position e, times the Montgomery factor once more, so that its product with a plain integer is in Montgomery form.
    private readonly Lanes[] _powers = new Lanes[ExponentMask + HalfBits];

    public DoubleResidues(LaneField field)
    {
        Field = field;
        _powers[0] = field.FromPlain(field.Invert(field.FromInteger(BigInteger.One << LeastExponent)));
        for (int e = 1; e < _powers.Length; e++)
            _powers[e] = field.Add(_powers[e - 1], _powers[e - 1]);
    }

    public LaneField Field { get; }

    [MethodImpl(Kernel.Hot)]
    public void Reduce(ReadOnlySpan<double> values, Span<Lanes> residues)
    {
        Invariants.Assert(values.Length == residues.Length);
        for (int i = 0; i < values.Length; i++)
            residues[i] = Of(values[i]);
    }

    [MethodImpl(Kernel.Inline)]
    public Lanes Of(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        int biased = (int)(bits >> FractionBits) & ExponentMask, exponent = Math.Max(biased - 1, 0);
        Invariants.Assert(biased != ExponentMask);
        long integer = (bits & ((1L << FractionBits) - 1)) | (biased == 0 ? 0 : 1L << FractionBits);

        LaneSum sum = default;
        sum.Add(Lanes.All((uint)integer & ((1u << HalfBits) - 1)), _powers[exponent]);
        sum.Add(Lanes.All((uint)(integer >> HalfBits)), _powers[exponent + HalfBits]);
        Lanes size = Field.ReduceShort(sum);
        return bits < 0 ? Field.Negate(size) : size;
    }
}
