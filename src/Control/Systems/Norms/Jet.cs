using Rootsmith.Scalars;

namespace Rootsmith.Control.Systems;

/// <summary>
/// The first three terms of a Taylor series, Value + Slope ε + Bend ε². A formula that runs on jets encloses its own first derivative
/// and half of its second.
/// </summary>
internal readonly record struct Jet(WideBall Value, WideBall Slope = default, WideBall Bend = default) : IScalar<Jet>
{
    public bool IsPositive => Value.IsPositive;

    public bool IsZero => Value.IsZero && Slope.IsZero && Bend.IsZero;

    public double Log2 => Value.Log2;

    public static Jet From(double value) => new(WideBall.From(value));

    public static Jet MultiplyAdd(Jet a, Jet b, Jet c) => new(
        WideBall.MultiplyAdd(a.Value, b.Value, c.Value),
        WideBall.MultiplyAdd(a.Value, b.Slope, WideBall.MultiplyAdd(a.Slope, b.Value, c.Slope)),
        WideBall.MultiplyAdd(a.Value, b.Bend, WideBall.MultiplyAdd(a.Slope, b.Slope, WideBall.MultiplyAdd(a.Bend, b.Value, c.Bend))));

    public static Jet operator -(Jet value) => new(-value.Value, -value.Slope, -value.Bend);

    public Jet Reciprocal()
    {
        WideBall inverse = Value.Reciprocal(), slope = Slope * inverse;
        return new(inverse, -slope * inverse, (slope * slope - Bend * inverse) * inverse);
    }
}
