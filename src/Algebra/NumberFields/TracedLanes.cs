using Rootsmith.Lifting;
using Rootsmith.Modular;

namespace Rootsmith.NumberFields;

/// <summary>
/// Eight primes on one path through a computation that branches on zeros. Each branch asks for the position of a leading entry, and
/// the list of the answers is the path.
/// </summary>
internal sealed class TracedLanes(LaneField lanes, CancellationToken cancellation)
{
    private LiveLanes _live;

    public LaneField Field => lanes;

    public LiveLanes Live => _live;

    public List<int> Path { get; } = [];

    public CancellationToken Cancellation => cancellation;

    /// <inheritdoc cref="LiveLanes.Require"/>
    public void Require(Lanes nonZero) => _live.Require(nonZero);

    /// <inheritdoc cref="LiveLanes.Leading"/>
    public int Leading(ReadOnlySpan<Lanes> values)
    {
        Path.Add(_live.Leading(values));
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
