using Rootsmith.Lifting;

namespace Rootsmith.NumberFields;

/// <summary>Arithmetic in a tower over the rationals.</summary>
internal sealed class ExactTower(Tower tower, CancellationToken cancellation)
    : TowerArithmetic<Rational, FractionSum>(tower, tower.Defining, cancellation)
{
    /// <summary>Drops the zero coefficients at the top of a polynomial over the whole tower.</summary>
    public Rational[] Trim(Rational[] f)
    {
        int length = (Array.FindLastIndex(f, c => !c.IsZero) + Tower.Size) / Tower.Size * Tower.Size;
        return length == f.Length ? f : f[..length];
    }

    /// <summary>f divided by a monic polynomial over a level, or null when there is a remainder.</summary>
    public Rational[]? DivideExactly(int level, Rational[] f, Rational[] monic)
    {
        var (quotient, remainder) = Divide(level, f, monic);
        return IsZero(remainder) ? quotient : null;
    }

    public Rational[] Derivative(Rational[] f) => [.. f.Skip(Tower.Size).Select((c, i) => c * ((i / Tower.Size) + 1))];

    public Rational[] Subtract(Rational[] f, Rational[] g) =>
        Trim([.. Enumerable.Range(0, Math.Max(f.Length, g.Length)).Select(i => f.ElementAtOrDefault(i) - g.ElementAtOrDefault(i))]);

    public bool IsOne(ReadOnlySpan<Rational> element) => element[0] == Rational.One && IsZero(element[1..]);

    protected override bool IsZero(ReadOnlySpan<Rational> values)
    {
        foreach (ref readonly Rational value in values)
        {
            if (!value.IsZero)
                return false;
        }

        return true;
    }

    protected override Rational[] Negate(ReadOnlySpan<Rational> values) => Array.ConvertAll(values.ToArray(), value => -value);

    protected override FractionSum StartSum(Rational value) => new(value);

    protected override void Settle(ReadOnlySpan<FractionSum> sums, Span<Rational> values)
    {
        for (int i = 0; i < sums.Length; i++)
        {
            Cancellation.ThrowIfCancellationRequested();
            values[i] = sums[i].ToRational();
        }
    }

    protected override void SubtractWide(
        Span<FractionSum> wide, ReadOnlySpan<Rational> f, ReadOnlySpan<Rational> g, ReadOnlySpan<int> places)
    {
        if (f.Length == 1)
        {
            for (int j = 0; j < g.Length; j++)
            {
                Cancellation.ThrowIfCancellationRequested();
                if (!g[j].IsZero)
                    wide[places[j]].SubtractProduct(f[0], g[j]);
            }

            return;
        }

        ScaledVector left = ScaledVector.Of(f, Cancellation), right = ScaledVector.Of(g, Cancellation);
        BigInteger denominator = left.Denominator * right.Denominator;
        BigInteger[] sums = Convolution.Of(left.Numerators, right.Numerators, places, Cancellation);
        for (int i = 0; i < sums.Length; i++)
        {
            Cancellation.ThrowIfCancellationRequested();
            if (!sums[i].IsZero)
                wide[i].Subtract(sums[i], denominator);
        }
    }
}
