namespace Rootsmith.Scalars;

/// <summary>Exact arithmetic with division, for the signs that no enclosure can decide.</summary>
internal readonly record struct Fraction(Rational Value) : IScalar<Fraction>
{
    public bool IsPositive => Value.Sign > 0;

    public static Fraction From(double value) => new(value);

    public static Fraction MultiplyAdd(Fraction a, Fraction b, Fraction c) => new(a.Value * b.Value + c.Value);

    public static Fraction operator -(Fraction value) => new(-value.Value);

    public Fraction Reciprocal() => new(1 / Value);
}
