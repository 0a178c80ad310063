using Rootsmith.Control.Errors;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Model;

/// <summary>Samples a continuous model: Φ = exp(A dt), and an integral of the exponential over one step, on balls.</summary>
/// <remarks>
/// The step is halved until ‖A‖ h ≤ 1/4. Taylor's series gives Φ and the integral for that h, and each doubling of the step is then
/// Γ += Φ Γ for an input or W += Φ W Φᵀ for a noise, and Φ = Φ². Unlike Van Loan's block matrix, this never forms exp(-A dt), which
/// overflows for a stiff plant. The patterns of the matrices say which entries are exactly zero. What hardware balls cannot settle goes
/// to <see cref="DigitExponential"/>, and long balls remain for sizes that are too far apart for its fixed point.
/// Hardware balls come first because they measure 3 times as fast at 4 states. At 30 states the two are about level.
/// </remarks>
internal static class Exponential
{
    // Each squaring takes one product and loses a bit of accuracy. If badly scaled states add this many, hardware balls are skipped.
    private const int NeedlessSquarings = 24;

    /// <summary>exp(A dt), and the integral of exp(A t) B.</summary>
    public static void Hold(
        double[] a, double[] b, double dt, Span<double> transition, Span<double> input, CancellationToken cancellation) =>
        Sample(new(a, b, dt, IsNoise: false, cancellation), transition, input);

    /// <summary>The same for entries that may not be doubles.</summary>
    public static void Hold(
        Block<Fraction> a, Block<Fraction> b, double dt, double[] transition, double[] input, CancellationToken cancellation)
    {
        // The doubles of the problem then only show where its zeros are.
        static double[] Doubles(Block<Fraction> block) => Array.ConvertAll(block.Entries, entry => entry.AsDouble ?? 1);
        bool areDoubles = a.Entries.Concat(b.Entries).All(entry => entry.AsDouble is not null);
        Sample(new(Doubles(a), Doubles(b), dt, IsNoise: false, cancellation) { Exact = areDoubles ? null : (a, b) }, transition, input);
    }

    /// <summary>The integral of exp(A t) W exp(Aᵀ t), for the symmetric part of W.</summary>
    public static void Noise(double[] a, double[] w, double dt, Span<double> covariance, CancellationToken cancellation) =>
        Sample(new(a, w, dt, IsNoise: true, cancellation), default, covariance);

    private static void Sample(SamplingProblem model, Span<double> transition, Span<double> integral)
    {
        DigitExponential? digits = model.Exact is null ? new(model) : null;
        bool isWellScaled = digits is null || digits.SavedSquarings < NeedlessSquarings;
        if ((isWellScaled && new Series<WideBall>(model, DoubleDouble.Bits(0)).TrySample(transition, integral))
            || digits?.TrySample(transition, integral) == true)
        {
            return;
        }

        foreach (int precision in Precision.Ladder(0))
        {
            if (new Series<BigBall>(model, precision).TrySample(transition, integral))
                return;
        }
    }

    internal sealed class Series<T>(SamplingProblem model, int precision)
        where T : struct, IEnclosure<T>
    {
        // A series stops at the latest when a term is this many precisions below the first. Entries that small are rare, and the next
        // precision gets them. Hardware balls have radii of 1e-300 at least, so there it must stop sooner than that.
        private const int Depth = 8, HardwareFloor = -980;

        // An entry below 2^-(precision + this) cannot matter even beside the largest double, squared, and is replaced by a bound.
        private const int Vanishing = 4 * -BigBall.SettlingExponent;

        private readonly int _n = model.Order;

        public bool TrySample(Span<double> transition, Span<double> integral)
        {
            int n = _n;
            T[] a = model.Exact?.A.Enclose<T>(precision).Entries ?? Convert(model.A), identity = new T[n * n];
            T[] source = model.Exact?.Source.Enclose<T>(precision).Entries ?? Convert(model.Source);
            T step = T.From(model.Step, precision);
            int halvings = (int)Math.Max(Math.Ceiling(Matrix.Log2Norm<T>(a, n) + step.Log2 + Scalar.Log2Error) + 2, 0);
            Matrix.Scale<T>(a, step.ScaleB(-halvings));
            Matrix.Scale<T>(source, step.ScaleB(-halvings));
            Matrix.AddToDiagonal<T>(identity, T.From(1, precision), n);
            if (model.IsNoise)
                Matrix.Symmetrize<T>(source, n);

            model.FindPatterns(out Pattern reach, out Pattern driven);
            if (Sum(a, identity, reach, divisor: 1, bothSides: false) is not { } phi
                || Sum(a, source, driven, divisor: 2, model.IsNoise) is not { } sum)
            {
                return false;
            }

            for (int i = 0; i < halvings; i++)
            {
                T[] moved = Matrix.Product(phi, sum, n, model.Cancellation);
                if (model.IsNoise)
                    moved = Matrix.Product(phi, Matrix.Transposed(moved, n), n, model.Cancellation);
                Matrix.AddMultiple<T>(T.From(1), moved, sum);
                phi = Matrix.Product(phi, phi, n, model.Cancellation);
                if (!TryKeepInRange(phi))
                    return false;
            }

            // The two triangles enclose the same numbers, but might round to different ones.
            if (model.IsNoise)
                Matrix.MirrorLower<T>(sum, n);
            return Precision.TryRound<T>(phi.AsSpan(0, transition.Length), transition) && Precision.TryRound<T>(sum, integral);
        }

        private T[] Convert(double[] values) => Array.ConvertAll(values, value => T.From(value, precision));

        /// <summary>
        /// Sums the series in which the next term is A times the term, plus the transpose of that for a noise, over a divisor that grows
        /// by one. Each term is at most half of the one before, so all that is left out is at most the last one. Null after an overflow.
        /// </summary>
        public T[]? Sum(T[] a, T[] term, Pattern pattern, int divisor, bool bothSides)
        {
            T[] sum = [.. term];
            int columns = term.Length / _n;
            List<int> places = [];
            for (int i = 0; i < sum.Length; i++)
            {
                if (pattern[i / columns, i % columns])
                    places.Add(i);
            }

            bool isHardware = typeof(T) == typeof(WideBall);
            double floor = Math.Max(Scalar.MaxLog2<T>(term) - Depth * precision, isHardware ? HardwareFloor : double.MinValue);
            for (; ; divisor++)
            {
                term = Matrix.Product(a, term, _n, model.Cancellation);
                if (bothSides)
                    Matrix.AddMultiple<T>(T.From(1), Matrix.Transposed(term, _n), term);
                if (Array.TrueForAll(term, entry => entry.IsZero))
                    return sum;

                Matrix.Scale<T>(term, T.From(divisor, precision).Reciprocal());
                Matrix.AddMultiple<T>(T.From(1), term, sum);
                double size = Scalar.MaxLog2<T>(term) + Scalar.Log2Error;
                if (isHardware && size > Plain.Range)
                    return null;
                if (size < floor || places.TrueForAll(i => size < sum[i].Log2 - precision))
                {
                    places.ForEach(i => sum[i] = sum[i].WidenByPower(size));
                    return sum;
                }
            }
        }

        /// <summary>
        /// Repeated squaring doubles exponents, which must not grow without bound. False when only a radius has exploded.
        /// </summary>
        public bool TryKeepInRange(T[] phi)
        {
            foreach (ref T entry in phi.AsSpan())
            {
                if (entry.Log2 > BigFloat.Range)
                    return Scalar.IsNonzero(entry) ? throw Refusal.TooLarge("The binary exponent of exp(a dt)", BigFloat.Range) : false;
                if (!entry.IsZero && entry.Log2 < -precision - Vanishing)
                    entry = T.From(0, precision).WidenByPower(1 - precision - Vanishing);
            }

            return true;
        }
    }
}
