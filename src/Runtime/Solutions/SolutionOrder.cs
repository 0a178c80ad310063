using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Solutions;

/// <summary>
/// Sorts solutions by their first unknown, then by their second, and so on. Rounding keeps order, so the nearest doubles settle most
/// comparisons. Where they are equal, the two values are either proved equal, or refined until they part.
/// </summary>
internal sealed class SolutionOrder(EqualValues equalValues, WorkContext work)
{
    // Different complex values with one real part need a polynomial of the square of their degree to prove it. Past this degree that
    // takes far longer than the solve, so real parts that agree in TieBits bits are then taken to be equal. Only the order can suffer.
    private const int MaxDegreeForRealParts = 12, TieBits = 1024;

    /// <summary>Leaves out the nulls. An angle is compared by its value in (-π, π].</summary>
    /// <param name="solutions">The solutions.</param>
    /// <param name="coordinates">The function that gives each coordinate of all of them.</param>
    /// <param name="bound">See <see cref="EqualValues.Bound"/>.</param>
    /// <param name="work">How to run.</param>
    public static RealSolution[] Sort(
        RealSolution?[] solutions, RootFunction[] coordinates, Func<int, CancellationToken, int>? bound, WorkContext work)
    {
        var order = new SolutionOrder(new(coordinates, CountRoundings, work) { Bound = bound }, work);
        return Sort<RealSolution>(solutions, order.Compare);

        int CountRoundings(int position) =>
            solutions.OfType<RealSolution>().Select(solution => Solved(solution.Values[position]).ToDouble(work)).ToHashSet().Count;

        // For an unknown that was solved for through its square, the function gives the square.
        static AlgebraicNumber Solved(AlgebraicNumber value) => value.Exact is SquareRoot root ? root.Square : value;
    }

    /// <summary>Leaves out the nulls. A value is compared by its real part, then by its imaginary part.</summary>
    public static ComplexSolution[] Sort(ComplexSolution?[] solutions, RootFunction[] coordinates, WorkContext work)
    {
        var order = new SolutionOrder(new(coordinates, CountRoundings, work), work);
        return Sort<ComplexSolution>(solutions, order.Compare);

        // The conjugate of a value is a value too, also where sqrt(-1) leaves the conjugate solution out.
        int CountRoundings(int position) => solutions.OfType<ComplexSolution>()
            .Select(solution => solution.Values[position].ToComplex())
            .SelectMany(z => new[] { z, Complex.Conjugate(z) })
            .ToHashSet().Count;
    }

    /// <summary>The same order, for solutions that need not come from one solve.</summary>
    public static int CompareUnrelated(RealSolution left, RealSolution right)
    {
        foreach (var (_, at, isAngle) in left.Names.Signature.Declared)
        {
            // A negative angle grows with its cosine, and any other falls.
            bool isNegative = isAngle && left.Values[at + 1].Sign < 0;
            if (isAngle && isNegative != right.Values[at + 1].Sign < 0)
                return isNegative ? -1 : 1;
            if (left.Values[at].CompareTo(right.Values[at]) is not 0 and var order)
                return isAngle && !isNegative ? -order : order;
        }

        return 0;
    }

    /// <summary>Sorts by binary insertion. Array.Sort would wrap a cancellation in another exception.</summary>
    private static T[] Sort<T>(T?[] items, Comparison<T> compare)
        where T : class
    {
        var sorted = new List<T>(items.Length);
        foreach (T? item in items)
        {
            if (item is null)
                continue;
            int low = 0;
            for (int high = sorted.Count; low < high;)
            {
                int middle = (low + high) / 2;
                int order = compare(sorted[middle], item);
                Invariants.Assert(order != 0, "no solution is listed twice");
                (low, high) = order < 0 ? (middle + 1, high) : (low, middle);
            }

            sorted.Insert(low, item);
        }

        return [.. sorted];
    }

    private int Compare(RealSolution left, RealSolution right)
    {
        int order = 0;
        foreach (var (_, at, isAngle) in left.Names.Signature.Declared)
        {
            if (order == 0)
                order = isAngle ? CompareAngles(left.Values, right.Values, at) : Compare(left.Values[at], right.Values[at], at);
        }

        return order;
    }

    private int Compare(ComplexSolution left, ComplexSolution right)
    {
        int order = 0;
        for (int at = 0; at < left.Values.Count && order == 0; at++)
            order = Compare(left.Values[at], right.Values[at], at);
        return order;
    }

    /// <summary>Angles with a negative sine come first, and among them the cosine rises. Among the others it falls.</summary>
    private int CompareAngles(IReadOnlyList<AlgebraicNumber> left, IReadOnlyList<AlgebraicNumber> right, int cosine)
    {
        int first = left[cosine + 1].SignWithin(work) < 0 ? -1 : 1, second = right[cosine + 1].SignWithin(work) < 0 ? -1 : 1;
        return first != second ? first : -first * Compare(left[cosine], right[cosine], cosine);
    }

    private int Compare(AlgebraicNumber left, AlgebraicNumber right, int position)
    {
        if (CompareSimply(left, right) is { } order)
            return order;
        if (left.Exact is not SquareRoot first || right.Exact is not SquareRoot second)
            return equalValues.AreEqual(position, left, right) ? 0 : Separate(left, right, int.MaxValue);
        int sign = left.SignWithin(work);
        return sign != right.SignWithin(work) ? sign : sign * Compare(first.Square, second.Square, position);
    }

    private int Compare(ComplexAlgebraicNumber left, ComplexAlgebraicNumber right, int position)
    {
        if (left.IsReal && right.IsReal)
            return Compare(left.Real, right.Real, position);
        int? byRealParts = CompareSimply(left.Real, right.Real);
        if (byRealParts is not (null or 0))
            return byRealParts.Value;

        // Equal real parts nearly always belong to equal or to conjugate values.
        double height = left.Imaginary.ToDouble(work), other = right.Imaginary.ToDouble(work);
        int signs = left.Imaginary.SignWithin(work).CompareTo(right.Imaginary.SignWithin(work));
        bool needsTest = (byRealParts is null || signs == 0) && Math.Abs(height) == Math.Abs(other);
        if (needsTest && equalValues.AreEqual(position, left, right, conjugate: signs != 0))
            return signs;
        return (byRealParts ?? CompareRealParts(left.Real, right.Real, position)) is not 0 and var order
            ? order
            : CompareSimply(left.Imaginary, right.Imaginary) ?? SeparateEitherPart(left, right);
    }

    /// <summary>The order of two values that are known to differ, but whose real parts may only be nearly equal.</summary>
    private int SeparateEitherPart(ComplexAlgebraicNumber left, ComplexAlgebraicNumber right)
    {
        for (int bits = TieBits; ; bits = checked(2 * bits))
        {
            int order = Separate(left.Real, right.Real, bits);
            if (order == 0)
                order = Separate(left.Imaginary, right.Imaginary, bits);
            if (order != 0)
                return order;
        }
    }

    private int CompareRealParts(AlgebraicNumber left, AlgebraicNumber right, int position)
    {
        int order = Separate(left, right, TieBits);
        return order != 0 || equalValues.Count(position) > MaxDegreeForRealParts
            ? order
            : Combination.Of(left.Exact, Operation.Subtract, right.Exact).Sign(work);
    }

    /// <summary>The order, when the doubles differ or one of the numbers is a known rational. Otherwise null.</summary>
    private int? CompareSimply(AlgebraicNumber left, AlgebraicNumber right)
    {
        int order = left.ToDouble(work).CompareTo(right.ToDouble(work));
        return order != 0 || ReferenceEquals(left.Exact, right.Exact) ? order : (left.Exact, right.Exact) switch
        {
            (var number, RationalReal known) => number.CompareTo(known.Value, work),
            (RationalReal known, var number) => -number.CompareTo(known.Value, work),
            _ => null,
        };
    }

    /// <summary>The order, from ever finer enclosures; 0 if they still overlap at this many bits.</summary>
    private int Separate(AlgebraicNumber left, AlgebraicNumber right, int limit)
    {
        for (int bits = ExactReal.FirstBits; ; bits = checked(2 * bits))
        {
            Ball difference = left.Exact.Enclose(bits, work) - right.Exact.Enclose(bits, work);
            if (difference.Sign != 0 || bits >= limit)
                return difference.Sign;
        }
    }
}
