using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Roots;

/// <summary>
/// Narrows an isolated root by Newton steps whose precision doubles, with bisection when they stray.
/// </summary>
/// <remarks>
/// Only the last test proves anything. It takes a ball of at least twice the last step around the point, and sees that the ball lies in
/// the interval and that the slope varies on it by less than half. The value then reaches zero in the ball. All else only steers: the
/// small constants are spare bits that keep an estimate on the safe side, and a poor estimate costs another round.
/// </remarks>
internal sealed class NewtonRefinement
{
    private readonly BallPolynomial _polynomial;
    private readonly int _lowerSign;
    private readonly (Ball Lower, Ball Upper) _interval;
    private Ball _lower;
    private Ball _upper;
    private Ball _point;

    // These four are estimates, and binary logarithms. The scale is the distance over which the slope changes by its own size, so a
    // Newton step takes an error e to about 2e - scale.
    private long _scale;
    private long _error;
    private long _lastStep = long.MaxValue;

    // The bits that cancel when the terms of the slope are added.
    private long _loss;

    public NewtonRefinement(BallPolynomial polynomial, RootInterval interval, RootEnclosure? known)
    {
        (_polynomial, _lowerSign, _loss) = (polynomial, interval.LowerSign, interval.Precision);
        (_lower, _upper) = _interval = interval.Ends();
        _point = known?.Root.Centre ?? interval.Estimate();
        if (!IsBracketed(_point))
            Bisect();
        _scale = Scale();

        // An estimate from doubles is good to about 40 bits.
        _error = known?.Root.Error ?? _scale - 40;
    }

    /// <summary>Encloses the root so tightly that the slope there is known to this many bits.</summary>
    public RootEnclosure Run(int bits, in WorkContext work)
    {
        var derivative = _polynomial.Derivative;
        for (long wanted = bits; ;)
        {
            work.ThrowIfCancelled();
            double log2 = _point.Log2Size;
            long goal = Goal(wanted);
            long size = derivative.Size(log2);
            var slope = derivative.Evaluate(_point, _loss + 16 + (_error < goal ? wanted : _error - Aim(goal)), work);
            if (slope.Accuracy < 8)
            {
                // The slope is too uncertain, either from cancellation or near an extremum. So bisect once, and also raise the precision.
                if (Narrow(_polynomial.Evaluate(_point, _loss + 64, work).Sign))
                    Bisect();
                _loss = (2 * _loss) + 64;
                continue;
            }

            _loss = size - slope.Floor;
            goal = Goal(wanted);
            long aim = Aim(goal);
            var value = _polynomial.Evaluate(_point, Math.Max(_polynomial.Size(log2) - slope.Floor - aim + 6, 64), work);
            var step = value.Divide(slope, Math.Max(value.Ceiling - slope.Floor - aim, 0) + 16);
            if (step.Ceiling >= goal)
            {
                Advance(value.Sign, step, aim);
                continue;
            }

            var root = _point.Widen(Math.Max(step.Ceiling + 1, aim));
            slope = slope.Widen(derivative.Variation(root.Log2Size, root.Error));
            if (slope.Accuracy >= bits && _interval.Lower.IsBelow(root) && root.IsBelow(_interval.Upper))
                return new(root, slope, bits);
            (wanted, _error) = (wanted + 16 + (wanted - bits), root.Error);
        }
    }

    // How small the ball must be for the slope to vary on it by less than 2^-wanted of its size.
    private long Goal(long wanted) => _point.Floor - _loss - _polynomial.DegreeBits - wanted - 6;

    // The error that the next step should reach. A step doubles the correct bits, so those of the goal are halved until one step gives
    // them.
    private long Aim(long goal)
    {
        long known = Math.Max(_scale - _error, 24);
        long bits = _scale - goal + 4;
        while (bits > 2 * known)
            bits = (bits / 2) + 4;
        return _scale - bits;
    }

    private void Advance(int sign, Ball step, long aim)
    {
        if (!Narrow(sign))
        {
            _error = aim;
            return;
        }

        var next = (_point - step.Centre).DropBelow(aim - 10).Centre;
        if (step.Ceiling < _lastStep && IsBracketed(next))
            (_point, _lastStep, _error) = (next, step.Ceiling, Math.Max((2 * step.Ceiling) - _scale, aim));
        else
            Bisect();
    }

    private bool Narrow(int sign)
    {
        if (sign != 0)
            (_lower, _upper) = sign == _lowerSign ? (_point, _upper) : (_lower, _point);
        return sign != 0;
    }

    // Ends of very different sizes are bisected in their exponents.
    private void Bisect()
    {
        long width = (_upper - _lower).Ceiling;
        _point = Math.Abs(_upper.Ceiling - _lower.Ceiling) > 3
            ? Ball.Exact(_lower.Sign, (_upper.Ceiling + _lower.Ceiling) >> 1)
            : (_lower + _upper).Scale(-1).DropBelow(width - 8).Centre;
        (_scale, _error, _lastStep) = (Scale(), width, long.MaxValue);
    }

    private long Scale() => Math.Min((_upper - _lower).Ceiling, _point.Ceiling) - _polynomial.DegreeBits;

    private bool IsBracketed(Ball point) => _lower.IsBelow(point) && point.IsBelow(_upper);
}
