using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Solutions;

/// <summary>
/// An angle in doubles, from its cosine and sine. Math.Atan2 is not used because its last bit differs between platforms, nor
/// is <see cref="Elementary.Angle"/>, except for a table, because it allocates.
/// </summary>
internal static class Radians
{
    // With tangents 1/32 apart, what is left for the series is below 2^-6, and nine terms give 108 bits.
    private const int Steps = 32, Terms = 9;

    // Several times what rounding the table and the other operations can lose, relative to the angle.
    private const double Error = 1e-27;

    private static readonly DoubleDouble[] OddReciprocals =
        [.. Enumerable.Range(0, Terms).Select(k => new DoubleDouble(1, 0) / new DoubleDouble((2 * k) + 1, 0))];

    private static readonly DoubleDouble[] Arctangents =
        [.. Enumerable.Range(0, Steps + 1).Select(k => DoubleDouble.From(Elementary.Angle(Ball.Exact(k), Ball.Exact(Steps)), 0))];

    /// <summary>The double nearest to the angle in (-π, π], for a sine that is not zero. Null if the discs are too wide to tell.</summary>
    public static double? Round(Disc cos, Disc sin) => Round(cos, sin, isQuick: true) ?? Round(cos, sin, isQuick: false);

    /// <summary>The quick way sums the series after its first term in doubles, which decides all but a few angles in 1000.</summary>
    [MethodImpl(Kernel.Hot)]
    private static double? Round(Disc cos, Disc sin, bool isQuick)
    {
        DoubleDouble x = Size(cos), y = Size(sin), eighthOfTurn = Arctangents[Steps];
        bool isSteep = y.High > x.High, isLeft = cos.Real < 0;
        DoubleDouble flat = Arctangent(isSteep ? x : y, isSteep ? y : x, isQuick, out double loss);
        DoubleDouble angle = Scaled(isSteep ? 2 : isLeft ? 4 : 0, eighthOfTurn) + Scaled(isSteep == isLeft ? 1 : -1, flat);

        // On the unit circle the angle changes by cos · d(sin) - sin · d(cos).
        double radius = ((y.High + sin.Radius) * cos.Radius) + ((x.High + cos.Radius) * sin.Radius) + (Error * angle.High) + loss;
        var (lower, upper) = new Disc(angle.High, angle.Low, 0, radius).Roundings;
        return lower == upper && sin.Sign != 0 ? sin.Sign * lower : null;

        static DoubleDouble Size(Disc disc) => Scaled(Math.CopySign(1, disc.Real), new(disc.Real, disc.Low));
    }

    /// <summary>For 0 ≤ y ≤ x. With t the nearest tangent of the table, atan(y/x) = atan(t) + atan((y - t x)/(x + t y)).</summary>
    [MethodImpl(Kernel.Inline)]
    private static DoubleDouble Arctangent(DoubleDouble y, DoubleDouble x, bool isQuick, out double loss)
    {
        int k = (int)((Steps * y.High / x.High) + 0.5);
        double tangent = (double)k / Steps;
        var rest = (y + Times(-tangent, x)) / (x + Times(tangent, y));
        if (isQuick)
        {
            // The tail has fewer than sixteen roundings, counting the low part of the rest. The first term left out is smaller still.
            double r = rest.High, s = r * r;
            double tail = r * s * ((s * ((1.0 / 5) - (s * ((1.0 / 7) - (s * ((1.0 / 9) - (s * (1.0 / 11)))))))) - (1.0 / 3));
            loss = 16 * DoubleDouble.Unit * Math.Abs(tail);
            return Arctangents[k] + rest + new DoubleDouble(tail, 0);
        }

        loss = 0;
        DoubleDouble negatedSquare = Scaled(-1, rest * rest), series = default;
        for (int term = Terms - 1; term >= 0; term--)
            series = OddReciprocals[term] + (negatedSquare * series);
        return Arctangents[k] + (rest * series);
    }

    /// <summary>Exact, for a factor that is 0 or a power of two up to its sign.</summary>
    private static DoubleDouble Scaled(double factor, DoubleDouble value) => new(factor * value.High, factor * value.Low);

    private static DoubleDouble Times(double factor, DoubleDouble value) => new DoubleDouble(factor, 0) * value;
}
