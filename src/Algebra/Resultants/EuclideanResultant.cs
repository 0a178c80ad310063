using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Resultants;

/// <summary>
/// The resultant modulo eight primes by pseudo-remainders, which need no inversion. A prime that divides a leading coefficient,
/// of an operand or of a remainder, is dropped unless all the others do so too; the lanes that stay live are always right.
/// </summary>
internal static class EuclideanResultant
{
    /// <summary>The resultant, as a fraction, for the formal degrees that the lengths give. The operands are destroyed.</summary>
    [MethodImpl(Kernel.Hot)]
    public static (Lanes Numerator, Lanes Denominator) Of(
        LaneField field, ref LiveLanes lanes, Span<Lanes> f, Span<Lanes> g, CancellationToken cancellation)
    {
        // A pseudo-remainder is the true one times a factor, and scale is the product of these factors so far. To make up for them,
        // the result is divided by scale once for each degree that g loses.
        Lanes numerator = field.One, denominator = field.One, scale = field.One;
        bool negative = false;
        if (f.Length == 1 || (g.Length > 1 && lanes.Leading(f[^1..]) < 0))
        {
            if (f.Length > 1 && lanes.Leading(g[^1..]) < 0)
                return (default, field.One);
            Swap(ref f, ref g, ref negative);
        }

        while (g.Length > 1)
        {
            cancellation.ThrowIfCancellationRequested();
            denominator = field.Multiply(denominator, scale);
            if (lanes.Leading(g[^1..]) < 0)
            {
                numerator = field.Multiply(numerator, f[^1]);
                g = g[..^1];
                continue;
            }

            if (f.Length > g.Length + 1)
                numerator = field.Multiply(numerator, Remainder(field, f, g, cancellation));
            else if (f.Length >= g.Length)
                scale = field.Multiply(scale, PseudoRemainder(field, f, g));

            Swap(ref f, ref g, ref negative);
            g = g[..Math.Min(g.Length, f.Length - 1)];
        }

        for (int i = 1; i < f.Length; i++)
            numerator = field.Multiply(numerator, g[0]);
        return (negative ? field.Negate(numerator) : numerator, denominator);
    }

    /// <summary>Divides each numerator by its denominator, in place and with one inversion for all.</summary>
    public static void DivideAll(LaneField field, Span<Lanes> numerators, ReadOnlySpan<Lanes> denominators)
    {
        Lanes product = field.One;
        for (int i = 0; i < numerators.Length; i++)
            (numerators[i], product) = (field.Multiply(numerators[i], product), field.Multiply(product, denominators[i]));

        Lanes inverse = field.Invert(product);
        for (int i = numerators.Length - 1; i >= 0; i--)
            (numerators[i], inverse) = (field.Multiply(numerators[i], inverse), field.Multiply(inverse, denominators[i]));
    }

    [MethodImpl(Kernel.Inline)]
    private static void Swap(ref Span<Lanes> f, ref Span<Lanes> g, ref bool negative)
    {
        negative ^= f.Length % 2 == 0 && g.Length % 2 == 0;
        Span<Lanes> first = f;
        f = g;
        g = first;
    }

    /// <summary>Leaves f mod g at the start of f, and returns the leading coefficient of g to the length of the quotient.</summary>
    private static Lanes Remainder(LaneField field, Span<Lanes> f, ReadOnlySpan<Lanes> g, CancellationToken cancellation)
    {
        Lanes power = field.One, inverse = field.Negate(field.Invert(g[^1]));
        for (int shift = f.Length - g.Length; shift >= 0; shift--)
        {
            cancellation.ThrowIfCancellationRequested();
            LaneProducts.AddMultiple(field, f[shift..], g[..^1], field.Multiply(f[shift + g.Length - 1], inverse));
            power = field.Multiply(power, g[^1]);
        }

        return power;
    }

    /// <summary>
    /// For a quotient of one or two terms: leaves the remainder times that power of the leading coefficient of g at the start of f,
    /// and returns the power. Both terms are taken in one pass, with one reduction for each coefficient.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private static Lanes PseudoRemainder(LaneField field, Span<Lanes> f, ReadOnlySpan<Lanes> g)
    {
        Lanes lead = g[^1], power = lead, high = default, low = field.Negate(f[^1]);
        if (f.Length > g.Length)
        {
            (power, high) = (field.Multiply(lead, lead), field.Multiply(lead, low));
            low = field.Subtract(field.Multiply(f[^1], g[^2]), field.Multiply(lead, f[^2]));
        }

        Lanes previous = default;
        for (int i = 0; i < g.Length - 1; i++)
        {
            LaneSum sum = default;
            sum.Add(power, f[i]);
            sum.Add(high, previous);
            sum.Add(low, previous = g[i]);
            f[i] = field.ReduceShort(sum);
        }

        return power;
    }
}
