using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Model;

/// <summary>
/// The series and the squarings of <see cref="Exponential"/> on a <see cref="DigitMatrix"/>, in balanced units. A companion form needs
/// both: its coefficients span hundreds of bits, and its squarings cancel more bits than two doubles have. On a small model
/// that needs neither, it is 3 times as slow as the hardware balls there.
/// </summary>
/// <remarks>The inputs count as further states that stay constant, so the exponential of [[A, B], [0, 0]] holds both Φ and Γ.</remarks>
internal sealed class DigitExponential
{
    // The series starts from a norm of 2 to this power. A term costs less than a squaring, and loses fewer bits.
    private const int Log2StartingNorm = 3;

    // A rate that is this share of the sampling rate hardly moves a state in one sample, so balancing need not make it smaller.
    private const double SlowRate = 1.0 / 16;

    // The first try has the bits of an entry and of the rounding in a series. What the squarings lose comes on top of that: in a
    // companion form it grows with the order, but large models are seldom of that form.
    private const int FirstBits = 100, BitsPerState = 4, MostForStates = 220;

    // Twice the span of the exponents of doubles. A model that needs more has sizes too far apart for one scale, and is left to balls.
    private const int MostBits = 4096;

    // Added to the bits that a try has lacked, since the next one sums more terms.
    private const int SpareBits = 16;

    private readonly SamplingProblem _model;
    private readonly int[] _units;
    private readonly int _n, _inputs, _order;
    private readonly double _log2Norm;

    public DigitExponential(SamplingProblem model)
    {
        (_model, _n) = (model, model.Order);
        _inputs = model.IsNoise ? 0 : model.Source.Length / _n;

        // The dense kernel works on four rows and columns at a time, so states that do nothing fill up the rest.
        _order = (_n + _inputs + 3) / 4 * 4;
        _units = Similarity.Balance(model.A, _n, SlowRate / model.Step);
        _log2Norm = Log2Norm(Similarity.Apply(model.A, _units));
        SavedSquarings = Log2Norm(model.A) - _log2Norm;
        _units = [.. _units, .. Enumerable.Range(0, _order - _n).Select(k => k < _inputs ? InputUnit(k) : 0)];

        double Log2Norm(double[] a) => Math.Max(Dense.Log2Norm(a, _n) + Math.Log2(model.Step), 0);
    }

    /// <summary>How many more squarings the user's units would take.</summary>
    public double SavedSquarings { get; }

    /// <summary>False when it takes too many bits, or when the answer is too large for doubles.</summary>
    public bool TrySample(Span<double> transition, Span<double> integral)
    {
        // A covariance has the exponential on both sides.
        double spread = Math.Min((_model.IsNoise ? 2 : 1) * EstimateSpread(), -BigBall.SettlingExponent);
        int bits = FirstBits + (int)Math.Max(spread, Math.Min(BitsPerState * _n, MostForStates));
        while (bits <= MostBits && _log2Norm < MostBits / 4)
        {
            if (Enclose(bits) is not var (phi, noise))
                return false;

            double lack = Round(phi, noise, transition, integral);
            if (lack <= 0)
                return !transition.ContainsAny(double.PositiveInfinity, double.NegativeInfinity)
                    && !integral.ContainsAny(double.PositiveInfinity, double.NegativeInfinity);

            // An entry that is lost in its error lacks all the bits down to the least double, but is rarely that small.
            bits += (int)Math.Min(lack + SpareBits, bits);
        }

        return false;
    }

    /// <summary>
    /// How many bits the smallest entry of Φ lies below 1, for a short sample time. A path of k links from one state to another adds
    /// the product of their entries of A dt, over k!, and the strongest path counts.
    /// </summary>
    private double EstimateSpread()
    {
        double[] a = Similarity.Apply(_model.A, _units[.._n]), best = new double[_n];
        (int To, double Log2)[][] links = [.. Enumerable.Range(0, _n).Select(i => Enumerable.Range(0, _n)
            .Where(j => a[i * _n + j] != 0).Select(j => (j, Math.Log2(Math.Abs(a[i * _n + j]) * _model.Step))).ToArray())];
        Queue<(int State, int Length, double Log2)> paths = [];
        double spread = 0;
        for (int start = 0; start < _n; start++)
        {
            _model.Cancellation.ThrowIfCancellationRequested();
            Array.Fill(best, double.NegativeInfinity);
            paths.Enqueue((start, 0, best[start] = 0));
            while (paths.TryDequeue(out var path))
            {
                double divided = path.Log2 - Math.Log2(path.Length + 1);
                foreach (var (to, link) in path.Log2 < best[path.State] ? [] : links[path.State])
                {
                    if (Math.Min(divided + link, 0) is var size && size > best[to])
                        paths.Enqueue((to, path.Length + 1, best[to] = size));
                }
            }

            spread = Math.Max(spread, -best.Where(double.IsFinite).Min());
        }

        return spread;
    }

    /// <summary>The unit in which an input moves some state by about 1 in a sample, if A does not hold it back.</summary>
    private int InputUnit(int k) => -Math.ILogB(_model.Step) - Enumerable.Range(0, _n)
        .Where(i => _model.Source[i * _inputs + k] != 0)
        .Select(i => Math.ILogB(_model.Source[i * _inputs + k]) - _units[i])
        .DefaultIfEmpty().Max();

    private double Entry(int i, int j) =>
        i >= _n || j >= _n + _inputs ? 0 : j < _n ? _model.A[i * _n + j] : _model.Source[i * _inputs + j - _n];

    /// <summary>The exponential, and the covariance if that is wanted. Null when they outgrow the most bits that are tried.</summary>
    private (DigitMatrix Phi, DigitMatrix Noise)? Enclose(int bits)
    {
        int halvings = (int)Math.Max(Math.Ceiling(_log2Norm) - Log2StartingNorm, 0);
        DigitMatrix step = Diagonal(_model.Step, -halvings), a = new(_order), noise = new(_order), next = new(_order), moved = new(_order);
        a.AddProduct(step, DigitMatrix.Of(_order, Entry, (i, j) => _units[j] - _units[i]), double.NegativeInfinity, _model.Cancellation);
        DigitMatrix phi = Sum(a, Diagonal(1, 0), divisor: 1, bothSides: false, bits);
        if (_model.IsNoise)
        {
            DigitMatrix half = DigitMatrix.Of(
                _order, (i, j) => i < _n && j < _n ? _model.Source[i * _n + j] : 0, (i, j) => -_units[i] - _units[j] - 1);
            next.SetTranspose(half);
            next.Add(half);
            noise.AddProduct(step, next, double.NegativeInfinity, _model.Cancellation);
            noise = Sum(a, noise, divisor: 2, bothSides: true, bits);
        }

        for (int i = 0; i < halvings; i++)
        {
            if (_model.IsNoise)
            {
                Multiply(phi, noise, next, bits);
                moved.SetTranspose(next);
                Multiply(phi, moved, next, bits);
                noise.Add(next);
            }

            Multiply(phi, phi, next, bits);
            (phi, next) = (next, phi);
            if (phi.Log2Norm > MostBits)
                return phi.Log2Radius < phi.Log2Norm - bits / 2 ? null : Unknown(phi, noise);
        }

        return (phi, noise);

        // Only the error has exploded, and more bits will help.
        static (DigitMatrix, DigitMatrix) Unknown(DigitMatrix phi, DigitMatrix noise)
        {
            phi.Widen(double.PositiveInfinity);
            noise.Widen(double.PositiveInfinity);
            return (phi, noise);
        }
    }

    private DigitMatrix Diagonal(double value, int exponent) => DigitMatrix.Of(_order, (i, j) => i == j ? value : 0, (_, _) => exponent);

    // A stable Φ soon falls below every double, and then needs no digits at all.
    private void Multiply(DigitMatrix a, DigitMatrix b, DigitMatrix product, int bits)
    {
        product.Clear();
        product.AddProduct(a, b, Math.Max(a.Log2Norm + b.Log2Norm, -MostBits) - bits, _model.Cancellation);
    }

    /// <summary>
    /// Sums the series in which the next term is A times the term, plus the transpose of that for a noise, over a divisor that grows by
    /// one. Once each term is at most half of the one before, all that is left out is at most the last one.
    /// </summary>
    private DigitMatrix Sum(DigitMatrix a, DigitMatrix term, int divisor, bool bothSides, int bits)
    {
        DigitMatrix sum = new(_order), next = new(_order);
        double tolerance = term.Log2Norm - bits, halving = double.Exp2(a.Log2Norm + (bothSides ? 2 : 1));
        for (; ; divisor++)
        {
            sum.Add(term);
            if (term.Log2Norm == double.NegativeInfinity || (divisor > halving && term.Log2Norm < tolerance + SpareBits))
            {
                sum.Widen(term.Log2Norm);
                return sum;
            }

            next.Clear();
            next.AddProduct(a, term, tolerance, _model.Cancellation);
            if (bothSides)
            {
                term.SetTranspose(next);
                next.Add(term);
            }

            next.Divide(divisor, tolerance);
            (term, next) = (next, term);
        }
    }

    /// <summary>Writes the answer in the user's units, and returns how many bits its worst entry lacks.</summary>
    private double Round(DigitMatrix phi, DigitMatrix noise, Span<double> transition, Span<double> integral)
    {
        _model.FindPatterns(out Pattern reach, out Pattern driven);
        transition.Clear();
        integral.Clear();
        double lack = 0;
        for (int i = 0, columns = integral.Length / _n; i < _n; i++)
        {
            for (int j = 0; j < _n && !transition.IsEmpty; j++)
            {
                if (reach[i, j])
                    lack = Math.Max(lack, phi.Round(i, j, _units[i] - _units[j], phi.Log2Radius, out transition[i * _n + j]));
            }

            for (int j = 0; j < columns; j++)
            {
                if (!driven[i, j])
                    continue;

                lack = Math.Max(lack, _model.IsNoise
                    ? noise.Round(i, j, _units[i] + _units[j], noise.Log2Radius, out integral[i * columns + j])
                    : phi.Round(i, _n + j, _units[i] - _units[_n + j], phi.Log2Radius, out integral[i * columns + j]));
            }
        }

        // The two triangles enclose the same numbers, but might round to different ones.
        if (_model.IsNoise)
            Matrix.MirrorLower(integral, _n);
        return lack;
    }
}
