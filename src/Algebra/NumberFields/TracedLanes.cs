using Rootsmith.Lifting;
using Rootsmith.Modular;
using Rootsmith.Resultants;

namespace Rootsmith.NumberFields;

/// <summary>Lanes in lockstep that note the position of every leading entry, and so the path that the computation takes.</summary>
internal sealed class TracedLanes(LaneField lanes, CancellationToken cancellation) : Lockstep(lanes)
{
    public List<int> Path { get; } = [];

    public CancellationToken Cancellation => cancellation;

    public override int Leading(ReadOnlySpan<Lanes> values)
    {
        Path.Add(base.Leading(values));
        return Path[^1];
    }

    /// <summary>The images of rationals. A prime that divides their denominator is dropped.</summary>
    public Lanes[] Residues(ScaledVector vector)
    {
        Lanes denominator = Field.FromInteger(vector.Denominator);
        Require(denominator);
        Lanes inverse = Field.Invert(denominator);
        return Array.ConvertAll(vector.Numerators, numerator =>
        {
            cancellation.ThrowIfCancellationRequested();
            return Field.Multiply(Field.FromInteger(numerator), inverse);
        });
    }
}
