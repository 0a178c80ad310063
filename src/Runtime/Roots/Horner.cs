using System.Runtime.CompilerServices;
using Rootsmith.Kernels;

namespace Rootsmith.Roots;

/// <summary>
/// Horner's rule at the centre y of a ball, where log2|y| is at most log2 and the terms add up to at most 2^size, with an error
/// below 2^(size - precision). The sum after term i is still to be multiplied by y^i, and is kept only as far as that can matter.
/// </summary>
internal static class Horner
{
    [MethodImpl(Kernel.Hot)]
    public static Ball Real(LimbNumber[] terms, Ball y, double log2, long size, long precision)
    {
        var point = LimbNumber.From(y.Middle, y.Exponent);
        long unit = Unit(size - precision, terms.Length, point.Length);
        var (sum, next) = (Buffer(precision), Buffer(precision));
        for (int i = terms.Length - 1; i >= 0; i--)
        {
            next.SetProduct(sum, point, LowestLimb(unit - (i * log2)));
            next.Add(terms[i]);
            (sum, next) = (next, sum);
        }

        return sum.ToBall();
    }

    [MethodImpl(Kernel.Hot)]
    public static ComplexBall Complex(LimbNumber[] terms, ComplexBall y, double log2, long size, long precision)
    {
        var (a, b) = (LimbNumber.From(y.Real.Middle, y.Real.Exponent), LimbNumber.From(y.Imaginary.Middle, y.Imaginary.Exponent));
        long unit = Unit(size - precision, terms.Length, 2 * (a.Length + b.Length));
        var (real, imaginary, next, cross, mixed) = (Buffer(precision), Buffer(precision), Buffer(precision), Buffer(precision), Buffer(precision));
        for (int i = terms.Length - 1; i >= 0; i--)
        {
            long low = LowestLimb(unit - (i * log2));
            next.SetProduct(real, a, low);
            cross.SetProduct(imaginary, b, low);
            next.Add(cross, subtract: true);
            next.Add(terms[i]);
            cross.SetProduct(real, b, low);
            mixed.SetProduct(imaginary, a, low);
            mixed.Add(cross);
            (real, next, imaginary, mixed) = (next, real, mixed, imaginary);
        }

        return new(real.ToBall(), imaginary.ToBall());
    }

    // Each step loses less than one unit for each row of its products, and one for its term.
    private static long Unit(long error, int steps, int rows) => error - long.Log2((long)steps * (rows + 1)) - 1;

    [MethodImpl(Kernel.Inline)]
    private static long LowestLimb(double unit) => ((long)Math.Floor(unit) >> 6) - 1;

    private static LimbNumber Buffer(long precision) => new(checked((int)(precision >> 6) + 8));
}
