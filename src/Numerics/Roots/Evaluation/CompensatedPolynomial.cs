using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Integers;
using Rootsmith.Scalars;
using static Rootsmith.Scalars.DoubleDouble;

namespace Rootsmith.Roots;

/// <summary>
/// A polynomial divided by 2^Exponent, with each coefficient as a sum of three doubles. Horner's rule is run in doubles, its exact rounding
/// errors are summed by a second Horner's rule, and those of that by a third. Together they give about 150 bits. See Graillat, Langlois and
/// Louvet, Japan J. Indust. Appl. Math. 26, 2009.
/// </summary>
internal sealed class CompensatedPolynomial
{
    // Counted into the size of every term, so that the error bounds cover underflow too.
    private const double Tiny = 1e-240;

    private readonly (double High, double Middle, double Low)[] _terms;

    public CompensatedPolynomial(BallPolynomial polynomial)
    {
        foreach (double bits in polynomial.Bits)
            Exponent = bits > Exponent ? (int)bits : Exponent;
        _terms = new (double, double, double)[polynomial.Bits.Length];
        for (int i = polynomial.Offset; i < _terms.Length; i += polynomial.Stride)
            _terms[i] = Split(polynomial.Coefficients[i], Exponent);
    }

    public int Exponent { get; }

    /// <summary>value / 2^exponent as a sum of three doubles, with a relative error below 2^-158.</summary>
    public static (double High, double Middle, double Low) Split(BigInteger value, int exponent)
    {
        // The leading 159 bits are cut into three pieces of 53, each of which a double holds exactly.
        const ulong Mask = (1UL << 53) - 1;
        var magnitude = BigInteger.Abs(value);
        int excess = Math.Max((int)magnitude.GetBitLength() - 159, 0);
        Span<ulong> limbs = [0, 0, 0];
        Limbs.Write(magnitude >> excess, limbs);
        double scale = Math.ScaleB(value.Sign, excess - exponent + 106);
        var tail = Sum((long)(((limbs[0] >> 53) | (limbs[1] << 11)) & Mask) * Unit, (long)(limbs[0] & Mask) * (Unit * Unit));
        var head = Sum((long)((limbs[1] >> 42) | (limbs[2] << 22)), tail.High);
        tail = Sum(head.Low, tail.Low);
        return (head.High * scale, tail.High * scale, tail.Low * scale);
    }

    /// <summary>The value at x to three doubles, the slope to two, and half the second derivative to one.</summary>
    [MethodImpl(Kernel.Hot)]
    public Expansion Expand(double x)
    {
        double high = 0, middle = 0, low = 0, slope = 0, slopeLow = 0, curve = 0, size = 0;
        for (int i = _terms.Length - 1; i >= 0; i--)
        {
            ref readonly var term = ref _terms[i];
            size = Math.FusedMultiplyAdd(size, Math.Abs(x), Math.Abs(term.High) + Tiny);
            curve = Math.FusedMultiplyAdd(curve, x, slope);
            var step = Step(slope, x, high, out double lost);
            (slope, slopeLow) = (step.High, Math.FusedMultiplyAdd(slopeLow, x, step.Low + lost + middle));
            step = Step(high, x, term.High, out lost);
            var errors = Sum(step.Low, lost);
            var inflow = Sum(errors.High, term.Middle);
            var second = Step(middle, x, inflow.High, out lost);
            low = Math.FusedMultiplyAdd(low, x, errors.Low + inflow.Low + term.Low + (second.Low + lost));
            (high, middle) = (step.High, second.High);
        }

        double length = _terms.Length + 2;
        return new(x, Sum(high, middle) + new DoubleDouble(low, 0), Sum(slope, slopeLow), curve, size * length * length * length);
    }

    // sum · x + term, which is exactly the result plus what is lost.
    [MethodImpl(Kernel.Inline)]
    private static DoubleDouble Step(double sum, double x, double term, out double lost)
    {
        var product = Product(sum, x);
        lost = product.Low;
        return Sum(product.High, term);
    }

    /// <summary>
    /// The polynomial at Point + d is about Value + Slope · d + Curve · d². Size scales all the error bounds: it is the sum of the sizes
    /// of the n terms, times (n + 2)³.
    /// </summary>
    internal readonly record struct Expansion(double Point, DoubleDouble Value, DoubleDouble Slope, double Curve, double Size)
    {
        /// <summary>The value at Point + step, and how far the polynomial may be from it within a radius below Unit · |Point|.</summary>
        public (DoubleDouble Value, double Error) At(DoubleDouble step, double radius)
        {
            // In units of Size, the value errs by 8 Unit³, the slope by 16 Unit² reach, the curve by 5 Unit reach², and the
            // terms left out by reach³, where reach = |d / Point| must be tiny. The reach below exceeds that by 2 Unit, so 16 times its
            // cube covers them all. The rounding is that of the last line: three operations on two doubles, and one on the curve in one.
            double distance = Math.Abs(step.High) + (Unit * Math.Abs(Point));
            double reach = (distance / Math.Abs(Point)) + Unit;
            double bend = Math.Abs(Curve) * distance, slope = Math.Abs(Slope.High) + (3 * bend);
            double rounding = (64 * Unit * Unit * (Math.Abs(Value.High) + (slope * distance))) + (8 * Unit * bend * distance);
            var value = Value + ((Slope + new DoubleDouble(Curve * step.High, 0)) * step);
            return (value, (16 * reach * reach * reach * Size) + rounding + (slope * radius));
        }
    }
}
