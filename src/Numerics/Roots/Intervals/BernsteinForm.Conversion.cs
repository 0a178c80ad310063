using System.Buffers.Binary;
using Rootsmith.Basics;

namespace Rootsmith.Roots;

internal sealed partial class BernsteinForm
{
    /// <summary>The form on a whole chart, whose coefficient i is a[i] · (Side · c)^i / binomial(n, i), to this many planes.</summary>
    public static BernsteinForm OnChart(BallPolynomial polynomial, Chart chart, int planes, in WorkContext work)
    {
        // Each coefficient takes a product of two numbers of this many words, and a few passes over them.
        int degree = polynomial.Degree;
        work.Meter?.Charge((degree + 1L) * planes * (planes + 64L));

        // One plane is filled from doubles, whose weights take two roundings for each power. Longer weights have 32 bits to spare.
        var form = new BernsteinForm(degree, planes, error: planes == 1 ? degree + 4 : 4);
        int precision = checked(planes * form._width);

        // The weights c^i / binomial(n, i) in floating point, each at least 1 and below 2, and the size of the largest coefficient.
        var weights = new (double Mantissa, long Exponent)[degree + 1];
        var (mantissa, exponent) = (1.0, 0L);
        double largest = double.MinValue;
        for (int i = 0; i <= degree; i++)
        {
            weights[i] = (mantissa, exponent);
            largest = Math.Max(largest, polynomial.Bits[i] + exponent + 1);
            mantissa = mantissa * ((long)chart.Mantissa * (i + 1)) / Math.Max(degree - i, 1);
            int excess = Math.ILogB(mantissa);
            (mantissa, exponent) = (Math.ScaleB(mantissa, -excess), exponent + excess + chart.Exponent);
        }

        long scale = precision - 1 - (long)largest;
        if (planes > 1)
        {
            form.FillExactly(polynomial, chart, scale, work);
            return form;
        }

        for (int i = 0; i <= degree; i++)
        {
            int shift = (int)Math.Max(weights[i].Exponent + scale, int.MinValue / 2);
            double value = CompensatedPolynomial.Split(polynomial.Coefficients[i], -shift).High * weights[i].Mantissa;
            form._digits[i] = (long)(chart.Side < 0 && i % 2 == 1 ? -value : value);
        }

        return form;
    }

    /// <summary>
    /// An estimate, strictly between 0 and 1, of the only root. It starts where the coefficients change sign, and goes on by Newton's
    /// method in doubles, with bisection when that strays. Only speed depends on it.
    /// </summary>
    public double EstimateRoot(int leftSign)
    {
        // Bisection alone reaches the precision of a double in this many rounds. A step below Converged leaves an error of its square.
        const int MaxRounds = 60;
        const double Converged = 1e-9, Edge = 1e-14;

        // Scaling by 2^Headroom lets coefficients that are many planes shorter than the longest stay within the range of doubles.
        const int Headroom = 400;
        int n = _degree;
        var values = new double[n + 1];
        double u = 0.5;
        for (int i = 0; i <= n; i++)
        {
            double head = Head(i, out int plane);
            if (plane > 0)
                head += Math.ScaleB(_digits[((plane - 1) * Stride) + i], -_width);
            values[i] = leftSign * (_planes == 1 ? head : Math.ScaleB(head, ((plane - _planes) * _width) + Headroom));
            if (i > 0 && values[i - 1] > 0 && values[i] <= 0)
                u = (i - 1 + (values[i - 1] / (values[i - 1] - values[i]))) / n;
        }

        double lower = 0, upper = 1, last = 1;
        for (int round = 0; round < MaxRounds; round++)
        {
            var (value, slope) = Tangent(values, u);
            (lower, upper) = value > 0 ? (u, upper) : (lower, u);
            double step = value / slope;
            if (Math.Abs(step) < Converged)
                return Math.Clamp(u - step, Edge, 1 - Edge);
            bool converging = u - step > lower && u - step < upper && Math.Abs(step) < last / 2;
            (u, last) = converging ? (u - step, Math.Abs(step)) : ((lower + upper) / 2, upper - lower);
        }

        return Math.Clamp(u, Edge, 1 - Edge);
    }

    // The value and the slope, times a common positive factor, by Horner's rule in u / (1 - u) or its inverse.
    private static (double Value, double Slope) Tangent(double[] values, double u)
    {
        int n = values.Length - 1;
        bool mirrored = u > 0.5;
        double ratio = mirrored ? (1 - u) / u : u / (1 - u);
        double left = 0, right = 0, scale = 1;
        for (int i = n - 1; i >= 0; i--)
        {
            int at = mirrored ? n - 1 - i : i;
            double factor = ratio * (n - 1 - i) / (i + 1);
            left = (left * factor) + (values[at] * scale);
            right = (right * factor) + (values[at + 1] * scale);

            // Only the ratio of the results matters, so they are scaled down before they can overflow.
            if (Math.Abs(left) + Math.Abs(right) > 1e250)
                (left, right, scale) = (left * 1e-100, right * 1e-100, scale * 1e-100);
        }

        return (left + (u * (right - left)), n * (right - left));
    }

    private void FillExactly(BallPolynomial polynomial, Chart chart, long scale, in WorkContext work)
    {
        int bits = (_planes * _width) + 32;
        var (weight, exponent) = (BigInteger.One << bits, scale - bits);
        var bytes = new byte[(bits / 8) + 8];
        for (int i = 0; i <= _degree; i++)
        {
            work.ThrowIfCancelled();
            if (!polynomial.Coefficients[i].IsZero)
            {
                int dropped = (int)Math.Max(polynomial.Bits[i] - bits, 0);
                var value = ((polynomial.Coefficients[i] >> dropped) * weight) >> (int)Math.Min(-exponent - dropped, int.MaxValue);
                value.TryWriteBytes(bytes, out int written);
                bytes.AsSpan(written).Fill(value.Sign < 0 ? byte.MaxValue : byte.MinValue);
                for (int plane = 0, at = 0; plane < _planes; plane++, at += _width)
                {
                    long digit = BinaryPrimitives.ReadInt64LittleEndian(bytes.AsSpan(at / 8)) >> (at % 8);
                    _digits[(plane * Stride) + i] = plane + 1 < _planes ? digit & ((1L << _width) - 1) : digit;
                }
            }

            weight = weight * ((long)chart.Side * chart.Mantissa * (i + 1)) / Math.Max(_degree - i, 1);
            int excess = (int)weight.GetBitLength() - bits;
            (weight, exponent) = (weight >> excess, exponent + excess + chart.Exponent);
        }
    }
}
