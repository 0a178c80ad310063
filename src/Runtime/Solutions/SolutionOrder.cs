using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;

namespace Rootsmith.Solutions;

/// <summary>
/// Lexicographic order on correctly rounded coordinates: 53 bits, and more only for points that agree in all of them. It depends on
/// the values alone, and never has to prove that two coordinates are equal.
/// </summary>
internal static class SolutionOrder
{
    private const int DoubleBits = 53;

    /// <summary>Sorts distinct points by insertion: the library would wrap a cancellation in another exception.</summary>
    public static T[] Sort<T>((AlgebraicNumber[] Point, T? Solution)[] found, WorkContext work)
        where T : class
    {
        var points = new List<AlgebraicNumber[]>(found.Length);
        var solutions = new List<T>(found.Length);
        foreach (var (point, solution) in found)
        {
            if (solution is null)
                continue;
            int low = 0;
            for (int high = points.Count; low < high;)
            {
                int middle = (low + high) / 2;
                (low, high) = Compare(points[middle], point, work) < 0 ? (middle + 1, high) : (low, middle);
            }

            points.Insert(low, point);
            solutions.Insert(low, solution);
        }

        return [.. solutions];
    }

    private static int Compare(AlgebraicNumber[] left, AlgebraicNumber[] right, WorkContext work)
    {
        for (int bits = DoubleBits; ; bits = checked(2 * bits))
        {
            for (int i = 0; i < left.Length; i++)
            {
                double nearest = left[i].ToDouble(work);
                int order = nearest.CompareTo(right[i].ToDouble(work));
                if (order == 0 && (bits > DoubleBits || !double.IsNormal(nearest)))
                    order = (Rounding.ToBits(left[i].Exact, bits, work) - Rounding.ToBits(right[i].Exact, bits, work)).Sign;
                if (order != 0)
                    return order;
            }
        }
    }
}
