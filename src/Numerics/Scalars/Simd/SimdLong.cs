using System.Runtime.CompilerServices;
using Rootsmith.Basics;

namespace Rootsmith.Scalars;

/// <summary>
/// The sum of six doubles in each lane, for about 250 proved bits. It rounds a coordinate that is a product of several rounding errors of
/// the data, such as 1e-33 or 1e-50.
/// </summary>
/// <remarks>
/// Every place but the last is summed exactly, and passes its errors on to the next, as in the K-fold sums of Ogita, Rump and Oishi
/// (SIAM J. Sci. Comput. 26, 2005).
/// </remarks>
[InlineArray(Places)]
internal struct SimdLong : ISimdPoint<SimdLong, SimdReal>
{
    private const int Places = 6;

    private Vector<double> _place;

    public static int Length => Places;

    public readonly SimdReal Rounded => new(this[0]);

    /// <summary>The sum of the absolute values of the places.</summary>
    public readonly Vector<double> Size
    {
        get
        {
            Vector<double> sum = default;
            foreach (Vector<double> place in this)
                sum += Vector.Abs(place);
            return sum;
        }
    }

    public static SimdLong operator -(SimdLong value)
    {
        foreach (ref Vector<double> place in value)
            place = -place;
        return value;
    }

    /// <summary>
    /// Bounds the error of a sum of m products, relative to its majorant. With N places and the unit roundoff u, place k of a factor is
    /// at most (N u)ᵏ of its majorant. A place takes at most m N² summands, so it passes on at most m N² u of its size. Both together
    /// stay below a factor of 2 m N² u for each place; twice that covers the products that are left out, and the rest of Rounded.
    /// </summary>
    public static double Error(double products) => Math.Pow(4 * products * Places * Places * DoubleBall.Unit, Places);

    public static SimdLong Constant(double value) => From(SimdReal.Constant(value));

    public static SimdLong From(SimdReal value)
    {
        SimdLong number = default;
        number[0] = value.Value;
        return number;
    }

    public static SimdLong FromInteger(BigInteger value)
    {
        SimdLong number = default;
        foreach (ref Vector<double> place in number)
        {
            double leading = (double)value;
            (place, value) = (Vector.Create(leading), double.IsFinite(leading) ? value - (BigInteger)leading : 0);
        }

        return Complete(number);
    }

    public static SimdLong Product(SimdLong a, SimdLong b) => AddProduct(default, a, b);

    [MethodImpl(Kernel.Hot)]
    public static SimdLong AddProduct(SimdLong sum, SimdLong a, SimdLong b)
    {
        for (int i = 0; i < Places; i++)
        {
            for (int j = 0; i + j < Places; j++)
            {
                SimdWide product = SimdWide.ExactProduct(a[i], b[j]);
                Add(ref sum, i + j, product.High);
                if (i + j + 1 < Places)
                    Add(ref sum, i + j + 1, product.Low);
            }
        }

        return sum;
    }

    /// <summary>
    /// Keeps the exact sum. The first passes move it into the first place, which cancellation may have emptied. One more pass for each
    /// further place makes those after it small.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public static SimdLong Complete(SimdLong sum)
    {
        for (int pass = 1 - Places; pass < Places - 1; pass++)
        {
            for (int i = Places - 1; i > Math.Max(pass, 0); i--)
            {
                SimdWide pair = SimdWide.ExactSum(sum[i - 1], sum[i]);
                (sum[i - 1], sum[i]) = (pair.High, pair.Low);
            }
        }

        return sum;
    }

    public static SimdLong Subtract(SimdLong point, SimdReal step)
    {
        Add(ref point, 0, -step.Value);
        return Complete(point);
    }

    public static Disc Around(in SimdLong value, int lane, double radius)
    {
        // Twice the further places covers the roundings in adding them to the radius.
        for (int i = SimdTriple.Length; i < Places; i++)
            radius += 2 * Math.Abs(SimdAccess.Read(in value[i], lane));
        return SimdTriple.Around(SimdTriple.Complete(new(value[0], value[1], value[2])), lane, radius);
    }

    [MethodImpl(Kernel.Inline)]
    private static void Add(ref SimdLong sum, int place, Vector<double> summand)
    {
        for (; place < Places - 1; place++)
        {
            SimdWide pair = SimdWide.ExactSum(sum[place], summand);
            (sum[place], summand) = (pair.High, pair.Low);
        }

        sum[Places - 1] += summand;
    }
}
