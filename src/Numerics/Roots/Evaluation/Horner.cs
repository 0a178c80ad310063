using Rootsmith.Scalars;

namespace Rootsmith.Roots;

/// <summary>
/// Horner's rule with error bounds. With L lanes, lane r sums the terms r, r + L, ... in y = x^L, and L more steps in x join the lanes.
/// A sum that is still to be multiplied by x^i is kept only as far as that can matter, so small terms cost little.
/// </summary>
internal sealed class Horner
{
    private static readonly SimdNumber Zero = new(0);

    private readonly SimdFactor _real;
    private readonly (SimdFactor Plus, SimdFactor Minus)? _imaginary;
    private (SimdNumber Real, SimdNumber Imaginary) _sum;
    private (SimdNumber Real, SimdNumber Imaginary) _next;

    private Horner(ComplexBall point, bool isReal, int capacity)
    {
        _real = new(point.Real);
        _imaginary = isReal ? null : (new(point.Imaginary), new(-point.Imaginary));
        (_sum, _next) = ((new(capacity), isReal ? Zero : new(capacity)), (new(capacity), isReal ? Zero : new(capacity)));
    }

    public static int Lanes => Vector<double>.Count;

    /// <summary>
    /// Encloses the values on x, where log2|x| is at most log2 and the sizes of the terms add up to at most 2^size.
    /// Rounding adds an error of about 2^(size - precision).
    /// </summary>
    public static ComplexBall Evaluate(SimdNumber[] blocks, ComplexBall x, double log2, long size, long precision)
    {
        bool isReal = x.Imaginary.IsZero;
        int degreeBits = int.Log2(blocks.Length * Lanes) + 1;
        long bits = precision + degreeBits + 8;
        var y = blocks.Length == 1 ? default : x.Centre.Pow(Lanes, bits);

        // The capacity is the digits that a sum may need, with a dozen to spare for carries and padding. A step is off by less than one
        // digit for each digit of its factor, so by less than the capacity. The unit leaves room for that in every step of every term.
        int capacity = checked((int)((bits + (Lanes * Math.Abs(log2)) + 64) / SimdNumber.DigitBits) + 12);
        double unit = size - precision - degreeBits - int.Log2(capacity) - 5;
        var lanes = new Horner(y, isReal, capacity);
        for (int i = blocks.Length - 1; i >= 0; i--)
            lanes.Step(blocks[i], Zero, unit - (i * Lanes * log2) - Math.Max((Lanes - 1) * log2, 0));
        var joined = new Horner(x, isReal, capacity);
        for (int lane = Lanes - 1; lane >= 0; lane--)
            joined.Step(lanes._sum.Real, lanes._sum.Imaginary, unit - (lane * log2), lane);

        // A relative change of x or y changes the terms by no more than the degree times as much.
        long change = Math.Max(x.Error - (long)Math.Floor(log2), y.IsZero ? long.MinValue : y.Error - (long)Math.Floor(Lanes * log2));
        long error = size + Math.Max(-precision, degreeBits + change + 1) + 1;
        return new(joined._sum.Real.ToBall().Widen(error), isReal ? default : joined._sum.Imaginary.ToBall().Widen(error));
    }

    // sum = sum · point + term, where digits below 2^unit are dropped. If a lane is given, only that lane of the term is added.
    private void Step(SimdNumber real, SimdNumber imaginary, double unit, int lane = -1)
    {
        long low = (long)Math.Floor(unit / SimdNumber.DigitBits) - 1;
        Start(_next.Real, real, low, lane).AddProduct(_sum.Real, _real);
        if (_imaginary is var (plus, minus))
        {
            _next.Real.AddProduct(_sum.Imaginary, minus);
            Start(_next.Imaginary, imaginary, low, lane).AddProduct(_sum.Imaginary, _real);
            _next.Imaginary.AddProduct(_sum.Real, plus);
        }

        (_sum, _next) = (_next, _sum);
    }

    private static SimdNumber Start(SimdNumber target, SimdNumber term, long low, int lane)
    {
        target.Set(term, low);
        if (lane >= 0)
            target.Spread(lane);
        return target;
    }
}
