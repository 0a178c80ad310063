using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>
/// Tells whether values are ordinary for a plan, by running only its Gröbner computation, at eight fixed primes. A pivot that is not
/// zero modulo a prime is not zero. So if all are, the system has the plan's dimension at these values, and the plan's number of
/// solutions with multiplicity. One thread uses an instance.
/// </summary>
internal sealed class PlanGuards : IDisposable
{
    // A finite double is an integer of 53 bits times 2^(e - 1074), for e from 0 to 2045.
    private const int FractionBits = 52, LeastExponent = 1074, ExponentMask = 0x7FF;

    private static readonly LaneField Field = new([.. Enumerable.Range(0, Lanes.Count).Select(Primes.At)]);

    // 2^(32 i - 1074) at position i.
    private static readonly Lanes[] Scales = PowersOfTwo();

    private readonly PlanMachine _machine;

    public PlanGuards(SolvingPlan plan, Action<PlanMachine>? compiled = null) =>
        _machine = new PlanMachine(plan.Program with { Steps = plan.Program.Steps.AsSpan(0, plan.Program.BasisSteps).ToArray() }, compiled);

    // The machine is null if making it passed the limit on memory.
    ~PlanGuards() => _machine?.Dispose();

    /// <summary>Whether the guards hold at these finite values. It allocates nothing.</summary>
    public bool Hold(ReadOnlySpan<double> values)
    {
        Span<Lanes> parameters = _machine.Parameters;
        Invariants.Assert(values.Length == parameters.Length);
        for (int i = 0; i < parameters.Length; i++)
            parameters[i] = Residues(values[i]);
        bool hold = _machine.Run(Field, CancellationToken.None) != 0;
        GC.KeepAlive(this);
        return hold;
    }

    public void Dispose()
    {
        _machine.Dispose();
        GC.SuppressFinalize(this);
    }

    private static Lanes Residues(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        int biased = (int)(bits >> FractionBits) & ExponentMask, exponent = Math.Max(biased - 1, 0);
        Invariants.Assert(biased != ExponentMask);
        long integer = (bits & ((1L << FractionBits) - 1)) | (biased == 0 ? 0 : 1L << FractionBits);

        // FromPlain multiplies by 2^32, so applying it twice puts the upper half in its place.
        Lanes size = Field.FromPlain(Field.FromPlain(Lanes.All((uint)(integer >> 32))));
        size = Field.Add(size, Field.FromPlain(Lanes.All((uint)integer)));
        size = Field.Multiply(size, Field.Multiply(Scales[exponent / 32], Field.FromPlain(Lanes.All(1u << (exponent % 32)))));
        return bits < 0 ? Field.Negate(size) : size;
    }

    private static Lanes[] PowersOfTwo()
    {
        var powers = new Lanes[(ExponentMask / 32) + 1];
        powers[0] = Field.Invert(Field.FromInteger(BigInteger.One << LeastExponent));
        for (int i = 1; i < powers.Length; i++)
            powers[i] = Field.FromPlain(powers[i - 1]);
        return powers;
    }
}
