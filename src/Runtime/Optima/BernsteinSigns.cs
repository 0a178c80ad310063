using Rootsmith.Language;
using Rootsmith.Scalars;

namespace Rootsmith.Optima;

/// <summary>
/// Tests that a polynomial is positive on the unit box, by subdivision (Garloff, 1986). In the products of t^i (1 - t)^(d - i), which are
/// not negative there, positive coefficients prove it, and those at the corners are the polynomial's values. Halving a box brings the
/// coefficients nearer to values, so the test ends unless the least value is about 0.
/// </summary>
/// <param name="ranges">From 0 to 1. An end may be left out.</param>
/// <param name="degrees">Of the polynomial in each variable.</param>
/// <param name="strict">False if a value of 0 is allowed.</param>
/// <param name="cancellation">Stops the test.</param>
internal sealed class BernsteinSigns(VariableRange[] ranges, int[] degrees, bool strict, CancellationToken cancellation)
{
    private readonly int[] _strides =
        [.. degrees.Select((_, axis) => degrees.Take(axis).Aggregate(1, (size, degree) => size * (degree + 1)))];

    /// <summary>Changes the basis in place, from all powers up to the degrees, with the first exponent running fastest.</summary>
    public void ToBernstein(BigBall[] coefficients)
    {
        for (int axis = 0; axis < degrees.Length; axis++)
            Shift(coefficients, axis, isUpper: false, factor: 1);
    }

    /// <summary>
    /// True if the polynomial is positive, false with a point where it is not, and null if so many products do not show it.
    /// </summary>
    public (bool? Holds, Rational[]? Point) Test<T>(T[] coefficients, long budget)
        where T : struct, IScalar<T>
    {
        // Large boxes go first, so that a place where the polynomial only touches 0 cannot hide one where it is negative.
        var cells = new Queue<Cell<T>>([new(coefficients, new Rational[degrees.Length], new int[degrees.Length])]);
        while (cells.TryDequeue(out Cell<T>? cell))
        {
            cancellation.ThrowIfCancellationRequested();
            var corners = Corners(cell).ToList();
            if (corners.Find(corner => cell.Coefficients[corner.Index] is var c && ((-c).IsPositive || (strict && c.IsZero))).Point
                is { } point)
                return (false, point);

            // With no negative coefficient, the polynomial is positive next to each corner at which it is.
            if (Array.TrueForAll(cell.Coefficients, c => c.IsPositive || c.IsZero) && (!strict || corners.Count > 0))
                continue;
            int[] useful = [.. Enumerable.Range(0, degrees.Length).Where(axis => degrees[axis] > (IsClosed(cell, axis) ? 1 : 0))];
            if (useful.Length == 0)
                return default;
            int along = useful.MinBy(axis => cell.Depths[axis]);
            if ((budget -= (long)coefficients.Length * (degrees[along] + 4) + (100 << degrees.Length)) < 0)
                return default;
            cells.Enqueue(Half(cell, along, isUpper: false));
            cells.Enqueue(Half(cell, along, isUpper: true));
        }

        return (true, null);
    }

    /// <summary>The corners that belong to the ranges. The coefficient at each index is a positive multiple of the value there.</summary>
    public IEnumerable<(Rational[] Point, int Index)> Corners() =>
        Corners(new Cell<BigBall>([], new Rational[degrees.Length], new int[degrees.Length]));

    private static Rational End<T>(Cell<T> cell, int axis, int side) =>
        cell.Lower[axis] + new Rational(side, BigInteger.One << cell.Depths[axis]);

    private bool IsClosed<T>(Cell<T> cell, int axis) => Includes(axis, End(cell, axis, 0)) && Includes(axis, End(cell, axis, 1));

    private bool Includes(int axis, Rational t) => (ranges[axis].HasLower || !t.IsZero) && (ranges[axis].HasUpper || t != 1);

    private IEnumerable<(Rational[] Point, int Index)> Corners<T>(Cell<T> cell) => Enumerable.Range(0, degrees.Length).Aggregate(
        (IEnumerable<(Rational[] Point, int Index)>)[([], 0)],
        (corners, axis) => corners.SelectMany(corner => degrees[axis] == 0
            ? [([.. corner.Point, ranges[axis].Inside], corner.Index)]
            : Enumerable.Range(0, 2).Where(side => Includes(axis, End(cell, axis, side))).Select(side =>
                ((Rational[])[.. corner.Point, End(cell, axis, side)], corner.Index + (side * degrees[axis] * _strides[axis])))));

    private Cell<T> Half<T>(Cell<T> cell, int axis, bool isUpper)
        where T : struct, IScalar<T>
    {
        Cell<T> half = new([.. cell.Coefficients], [.. cell.Lower], [.. cell.Depths]);
        Shift(half.Coefficients, axis, isUpper, factor: 2);
        half.Depths[axis]++;
        half.Lower[axis] = End(half, axis, isUpper ? 1 : 0);
        return half;
    }

    /// <summary>
    /// Along an axis, the coefficients are those of a form in u = 1 - t and v = t. This puts factor · u + v in the place of u, which gives
    /// the lower half, or with the factor 1 turns powers of t into that form. For the upper half, u and v change roles.
    /// </summary>
    private void Shift<T>(T[] coefficients, int axis, bool isUpper, int factor)
        where T : struct, IScalar<T>
    {
        int degree = degrees[axis], stride = _strides[axis], step = isUpper ? -stride : stride;
        T one = T.From(1);
        for (int start = 0; start < coefficients.Length; start++)
        {
            if (start / stride % (degree + 1) != (isUpper ? degree : 0))
                continue;
            for (int last = degree; last > 0; last--)
            {
                for (int i = 1; i <= last; i++)
                    coefficients[start + (i * step)] =
                        T.MultiplyAdd(one, coefficients[start + ((i - 1) * step)], coefficients[start + (i * step)]);
            }

            // Dividing all by 2^degree keeps them from overflowing.
            for (int i = 1; i <= degree && factor == 2; i++)
                coefficients[start + (i * step)] = T.MultiplyAdd(T.From(Math.ScaleB(1, -i)), coefficients[start + (i * step)], default);
        }
    }

    /// <summary>A box, whose width along an axis is 2 to the minus its depth there.</summary>
    private sealed record Cell<T>(T[] Coefficients, Rational[] Lower, int[] Depths);
}
