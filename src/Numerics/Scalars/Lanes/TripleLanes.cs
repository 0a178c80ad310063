using System.Runtime.CompilerServices;
using Rootsmith.Basics;

namespace Rootsmith.Scalars;

/// <summary>
/// The sum of three doubles in each lane, for about 159 bits. It rounds a coordinate that is nearly zero by cancellation, such as the
/// sine 1e-17 of a joint that is straight but for the rounding of the data.
/// </summary>
internal struct TripleLanes(Vector<double> high, Vector<double> middle, Vector<double> low) : ILanePoint<TripleLanes, RealLanes>
{
    public Vector<double> High = high, Middle = middle, Low = low;

    public static int Length => 3;

    public readonly RealLanes Rounded => new(High);

    public static TripleLanes Constant(double value) => new(Vector.Create(value), default, default);

    public static TripleLanes From(RealLanes value) => new(value.Value, default, default);

    [MethodImpl(Kernel.Inline)]
    public static TripleLanes Product(TripleLanes a, TripleLanes b) => AddProduct(default, a, b);

    public static TripleLanes AddProduct(TripleLanes sum, TripleLanes a, TripleLanes b)
    {
        // The first two places are summed exactly, and each passes its errors on to the next.
        WideLanes first = WideLanes.ExactProduct(a.High, b.High), high = WideLanes.ExactSum(sum.High, first.High);
        WideLanes left = WideLanes.ExactProduct(a.High, b.Middle), right = WideLanes.ExactProduct(a.Middle, b.High);
        WideLanes cross = WideLanes.ExactSum(left.High, right.High), carried = WideLanes.ExactSum(first.Low, high.Low);
        WideLanes second = WideLanes.ExactSum(cross.High, carried.High), middle = WideLanes.ExactSum(sum.Middle, second.High);
        Vector<double> third = (a.High * b.Low) + (a.Middle * b.Middle) + (a.Low * b.High);
        return new(high.High, middle.High, sum.Low + (third + left.Low + right.Low + cross.Low + carried.Low + second.Low + middle.Low));
    }

    /// <summary>Keeps the exact sum. Each pass moves it towards the high place, which cancellation may have emptied.</summary>
    public static TripleLanes Complete(TripleLanes sum)
    {
        for (int pass = 0; pass < Length; pass++)
        {
            WideLanes lower = WideLanes.ExactSum(sum.Middle, sum.Low), upper = WideLanes.ExactSum(sum.High, lower.High);
            sum = new(upper.High, upper.Low, lower.Low);
        }

        return sum;
    }

    public static TripleLanes Subtract(TripleLanes point, RealLanes step) => Complete(AddProduct(point, From(step), Constant(-1)));

    public static Disc Around(in TripleLanes value, int lane, double radius)
    {
        // The least radius that a disc may have, relative to its centre.
        const double Least = 8 * DoubleBall.Unit * DoubleBall.Unit;
        double high = LaneAccess.Read(in value.High, lane), middle = LaneAccess.Read(in value.Middle, lane);
        double low = LaneAccess.Read(in value.Low, lane);

        // Round decimal data often put a number within 1e-32 of halfway between two doubles, and only the third place shows the side.
        double neighbour = middle < 0 ? Math.BitDecrement(high) : Math.BitIncrement(high), half = (neighbour - high) / 2;
        double beyond = (middle - half + low) * (middle < 0 ? -1 : 1);
        bool isDecided = Math.Abs(beyond) > 2 * radius && radius + Math.Abs(low) < Math.Abs(half) / 4;
        return new Disc(high, middle, 0, radius + Math.Abs(low) + (Least * Math.Abs(high)))
        {
            Nearest = !isDecided ? 0 : beyond > 0 ? neighbour : high,
        };
    }
}
