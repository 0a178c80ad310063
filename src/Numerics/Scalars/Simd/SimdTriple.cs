using System.Runtime.CompilerServices;
using Rootsmith.Basics;

namespace Rootsmith.Scalars;

/// <summary>
/// The sum of three doubles in each lane, for about 159 bits. It rounds a coordinate that is nearly zero by cancellation, such as the
/// sine 1e-17 of a joint that is straight but for the rounding of the data.
/// </summary>
internal struct SimdTriple(Vector<double> high, Vector<double> middle, Vector<double> low) : ISimdPoint<SimdTriple, SimdReal>
{
    public Vector<double> High = high, Middle = middle, Low = low;

    public static int Length => 3;

    public readonly SimdReal Rounded => new(High);

    public static SimdTriple Constant(double value) => new(Vector.Create(value), default, default);

    public static SimdTriple From(SimdReal value) => new(value.Value, default, default);

    [MethodImpl(Kernel.Inline)]
    public static SimdTriple Product(SimdTriple a, SimdTriple b) => AddProduct(default, a, b);

    public static SimdTriple AddProduct(SimdTriple sum, SimdTriple a, SimdTriple b)
    {
        // The first two places are summed exactly, and each passes its errors on to the next.
        SimdWide first = SimdWide.ExactProduct(a.High, b.High), high = SimdWide.ExactSum(sum.High, first.High);
        SimdWide left = SimdWide.ExactProduct(a.High, b.Middle), right = SimdWide.ExactProduct(a.Middle, b.High);
        SimdWide cross = SimdWide.ExactSum(left.High, right.High), carried = SimdWide.ExactSum(first.Low, high.Low);
        SimdWide second = SimdWide.ExactSum(cross.High, carried.High), middle = SimdWide.ExactSum(sum.Middle, second.High);
        Vector<double> third = (a.High * b.Low) + (a.Middle * b.Middle) + (a.Low * b.High);
        return new(high.High, middle.High, sum.Low + (third + left.Low + right.Low + cross.Low + carried.Low + second.Low + middle.Low));
    }

    /// <summary>Keeps the exact sum. Each pass moves it towards the high place, which cancellation may have emptied.</summary>
    public static SimdTriple Complete(SimdTriple sum)
    {
        for (int pass = 0; pass < Length; pass++)
        {
            SimdWide lower = SimdWide.ExactSum(sum.Middle, sum.Low), upper = SimdWide.ExactSum(sum.High, lower.High);
            sum = new(upper.High, upper.Low, lower.Low);
        }

        return sum;
    }

    public static SimdTriple Subtract(SimdTriple point, SimdReal step) => Complete(AddProduct(point, From(step), Constant(-1)));

    public static Disc Around(in SimdTriple value, int lane, double radius)
    {
        // The least radius that a disc may have, relative to its centre.
        const double Least = 8 * DoubleBall.Unit * DoubleBall.Unit;
        double high = SimdAccess.Read(in value.High, lane), middle = SimdAccess.Read(in value.Middle, lane);
        double low = SimdAccess.Read(in value.Low, lane);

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
