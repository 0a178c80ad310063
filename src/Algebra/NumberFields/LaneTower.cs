using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.NumberFields;

/// <summary>
/// Arithmetic in a tower modulo eight primes. Modulo a prime the defining polynomials usually factor, so the tower is not a field.
/// But few of its elements lack an inverse, and Euclid's algorithm works until it meets one.
/// </summary>
internal sealed class LaneTower(Tower tower, Lanes[][] defining, TracedLanes lanes)
    : TowerArithmetic<Lanes, LaneSum>(tower, defining, lanes.Cancellation)
{
    /// <summary>After a result of null: the level, and the monic proper factor of the defining polynomial over it that was met.</summary>
    public (int Level, Lanes[] Factor) ZeroDivisor { get; private set; }

    /// <summary>The monic GCD of polynomials over a level, with g not zero; or null at a zero divisor.</summary>
    public Lanes[]? Gcd(int level, Lanes[] f, Lanes[] g) => Euclid(level, f, Trim(level, g), [])?.Gcd;

    /// <summary>The inverse of an element that is not zero; or null at a zero divisor.</summary>
    public Lanes[]? Invert(int level, Lanes[] element)
    {
        if (level == 0)
            return [lanes.Field.Invert(element[0])];

        var one = new Lanes[Tower.Sizes[level - 1]];
        one[0] = lanes.Field.One;
        if (Euclid(level - 1, Defining[level - 1], Trim(level - 1, element), one) is not var (gcd, inverse))
            return null;
        if (gcd.Length > one.Length)
        {
            ZeroDivisor = (level - 1, gcd);
            return null;
        }

        Array.Resize(ref inverse, element.Length);
        return inverse;
    }

    protected override bool IsZero(ReadOnlySpan<Lanes> values) => !MemoryMarshal.Cast<Lanes, ulong>(values).ContainsAnyExcept(0UL);

    protected override Lanes[] Negate(ReadOnlySpan<Lanes> values) => Array.ConvertAll(values.ToArray(), lanes.Field.Negate);

    protected override LaneSum StartSum(Lanes value)
    {
        LaneSum sum = default;
        sum.Add(value, lanes.Field.One);
        return sum;
    }

    [MethodImpl(Kernel.Hot)]
    protected override void Settle(ReadOnlySpan<LaneSum> sums, Span<Lanes> values)
    {
        LaneField field = lanes.Field;
        for (int i = 0; i < sums.Length; i++)
            values[i] = field.Reduce(sums[i]);
    }

    [MethodImpl(Kernel.Hot)]
    protected override void SubtractWide(Span<LaneSum> wide, ReadOnlySpan<Lanes> f, ReadOnlySpan<Lanes> g, ReadOnlySpan<int> places)
    {
        LaneField field = lanes.Field;
        for (int i = 0; i < f.Length; i++)
        {
            Lanes factor = field.Negate(f[i]);
            if (factor.ZeroMask() == Lanes.AllMask)
                continue;

            Cancellation.ThrowIfCancellationRequested();
            Span<LaneSum> row = wide[places[i]..];
            for (int j = 0; j < g.Length; j++)
            {
                LaneSum sum = row[places[j]];
                sum.Add(factor, g[j]);
                row[places[j]] = field.Fold(sum);
            }
        }
    }

    /// <summary>The monic GCD, which is s f + t g, and t times <paramref name="cofactor"/>. An empty cofactor saves that work.</summary>
    private (Lanes[] Gcd, Lanes[] Cofactor)? Euclid(int level, Lanes[] f, Lanes[] g, Lanes[] cofactor)
    {
        int size = Tower.Sizes[level];
        for (Lanes[] previous = []; ;)
        {
            if (Invert(level, g[^size..]) is not { } inverse)
                return null;

            (g, cofactor) = (Multiply(level, inverse, g), Multiply(level, inverse, cofactor));
            if (g.Length == size)
                return (g, cofactor);

            var (quotient, remainder) = Divide(level, f, g);
            remainder = Trim(level, remainder);
            if (remainder.Length == 0)
                return (g, cofactor);
            (f, g, previous, cofactor) = (g, remainder, cofactor, SubtractProduct(level, previous, quotient, cofactor));
        }
    }

    private Lanes[] Trim(int level, Lanes[] f)
    {
        int size = Tower.Sizes[level];
        return f[..((lanes.Leading(f) + size) / size * size)];
    }
}
