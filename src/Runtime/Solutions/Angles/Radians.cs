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
    public static double? Round(Disc cos, Disc sin)
    {
        DoubleDouble x = Size(cos), y = Size(sin), eighthOfTurn = Arctangents[Steps];
        var angle = y.High <= x.High ? Arctangent(y, x) : Times(2, eighthOfTurn) + Times(-1, Arctangent(x, y));
        if (cos.Real < 0)
            angle = Times(4, eighthOfTurn) + Times(-1, angle);

        // On the unit circle the angle changes by cos · d(sin) - sin · d(cos).
        double radius = ((y.High + sin.Radius) * cos.Radius) + ((x.High + cos.Radius) * sin.Radius) + (Error * angle.High);
        var (lower, upper) = new Disc(angle.High, angle.Low, 0, radius).Roundings;
        return lower == upper && sin.Sign != 0 ? sin.Sign * lower : null;

        static DoubleDouble Size(Disc disc) => disc.Real < 0 ? new(-disc.Real, -disc.Low) : new(disc.Real, disc.Low);
    }

    /// <summary>For 0 ≤ y ≤ x. With t the nearest tangent of the table, atan(y/x) = atan(t) + atan((y - t x)/(x + t y)).</summary>
    private static DoubleDouble Arctangent(DoubleDouble y, DoubleDouble x)
    {
        int k = (int)((Steps * y.High / x.High) + 0.5);
        double tangent = (double)k / Steps;
        var rest = (y + Times(-tangent, x)) / (x + Times(tangent, y));
        DoubleDouble negatedSquare = Times(-1, rest * rest), series = default;
        for (int term = Terms - 1; term >= 0; term--)
            series = OddReciprocals[term] + (negatedSquare * series);
        return Arctangents[k] + (rest * series);
    }

    private static DoubleDouble Times(double factor, DoubleDouble value) => new DoubleDouble(factor, 0) * value;
}
