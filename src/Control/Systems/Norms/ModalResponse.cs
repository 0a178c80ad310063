using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Systems;

/// <summary>
/// The frequency response of a continuous system as a sum over its modes, in doubles, with a bound on its error. In the basis V of
/// <see cref="Eigenvalues"/>, G(s) = D + C V (sI - Λ - Δ)⁻¹ V⁻¹ B. Leaving out the small Δ makes each frequency cheap.
/// </summary>
internal sealed class ModalResponse
{
    // Covers the roundings in a bound, each of which is a sum of at most a few thousand positive terms.
    private const double Inflation = 1 + 1e-9;

    // Each squaring halves the uncertainty of a norm at least, so this many leave only rounding.
    private const int Squarings = 50;

    // Row k of each is mode k: its column of C V, and its row of V⁻¹ B.
    private readonly Complex[] _c, _b, _d;
    private readonly double[] _sizesOfC, _sizesOfB;
    private readonly double _errorOfC, _errorOfB, _errorOfD, _deviation, _rounding;
    private readonly int _n, _m, _p;

    private ModalResponse(Realization<WideBall> system, Eigenvalues.Basis basis)
    {
        (_n, _m, _p, Poles, _deviation) = (system.Order, system.Inputs, system.Outputs, basis.Values, basis.Deviation);
        Block<DoubleBall> vectors = new(2 * _n, 2 * _n, basis.Vectors), inverse = new(2 * _n, 2 * _n, basis.Inverse);
        Block<DoubleBall> c = system.C.Map(ball => ball.ToBall()), b = inverse[.., .._n] * system.B.Map(ball => ball.ToBall());
        (_c, _errorOfC) = Split((c * vectors[.._n, .._n]).Transposed, (c * vectors[_n.., .._n]).Transposed);
        (_b, _errorOfB) = Split(b[.._n, ..], b[_n.., ..]);
        (_d, _errorOfD) = Split(system.D.Map(ball => ball.ToBall()), Block<DoubleBall>.Zero(_p, _m));

        // The exact inverse is (I - E)⁻¹ times the approximate one, where the norm of E is the defect and is below 1/2.
        _errorOfB += 2 * basis.Defect * (Length(_b) + _errorOfB);
        (_sizesOfC, _sizesOfB) = ([.. _c.Chunk(_p).Select(row => Length(row))], [.. _b.Chunk(_m).Select(row => Length(row))]);
        (NormOfOutputs, NormOfInverse) = (Length(_c) + _errorOfC, 2 * double.Exp2(Matrix.Log2Norm<DoubleBall>(basis.Inverse, 2 * _n)));

        // The sum over the modes, and the Gram matrix and its squares, with four real roundings or so for each complex one.
        _rounding = 4 * (_n + Squarings + _m * (_p + 2 * _m + 8)) * DoubleBall.Unit;
    }

    public Complex[] Poles { get; }

    /// <summary>A bound on ‖C V‖.</summary>
    public double NormOfOutputs { get; }

    /// <summary>A bound on ‖V⁻¹‖.</summary>
    public double NormOfInverse { get; }

    /// <summary>
    /// For a system with states, and with no more inputs than outputs. Null if its eigenvectors are too near to dependent.
    /// </summary>
    public static ModalResponse? Of(Realization<WideBall> system, CancellationToken cancellation) =>
        Eigenvalues.FindBasis(system.A.Entries, system.Order, cancellation) is { } basis ? new(system, basis) : null;

    /// <summary>The largest singular value of the sum over the modes. The frequency may be infinite.</summary>
    public double Gain(double frequency)
    {
        Complex[] g = [.. _d], gram = new Complex[_m * _m], square = new Complex[_m * _m];
        for (int k = 0; k < _n && double.IsFinite(frequency); k++)
        {
            Complex resolvent = 1 / (new Complex(0, frequency) - Poles[k]);
            for (int i = 0; i < _p; i++)
            {
                Complex factor = _c[k * _p + i] * resolvent;
                for (int j = 0; j < _m; j++)
                    g[i * _m + j] += factor * _b[k * _m + j];
            }
        }

        // Let P have the Frobenius norm 1, and PᴴP the Frobenius norm f. Then f ≤ ‖P‖ ≤ 1, and ‖P‖² = f ‖PᴴP / f‖.
        double gain = Length(g);
        for (int step = 1; gain > 0 && step <= Squarings; step++)
        {
            g = Gram(g, step % 2 == 0 ? square : gram);
            double loss = Math.Log(Length(g)) / (1L << step);
            gain *= Math.Exp(loss);
            if (-loss < DoubleBall.Unit)
                break;
        }

        return gain;
    }

    /// <summary>Bounds that hold at every frequency of a band, whose upper end may be infinite.</summary>
    public Bounds On(double from, double to)
    {
        double left = 0, right = 0, sum = 0, bend = 0, nearest = double.PositiveInfinity;
        for (int k = 0; k < _n; k++)
        {
            double across = Poles[k].Real, along = Math.Max(Math.Max(from - Poles[k].Imaginary, Poles[k].Imaginary - to), 0);
            double distance = Math.Sqrt(across * across + along * along), c = _sizesOfC[k] / distance, b = _sizesOfB[k] / distance;
            (left, right, nearest) = (left + c * c, right + b * b, Math.Min(nearest, distance));
            (sum, bend) = (sum + c * _sizesOfB[k], bend + c * b / distance);
        }

        // With R = (sI - Λ)⁻¹, these bound ‖C V R‖ and ‖R V⁻¹ B‖. As long as ‖R Δ‖ ≤ 1/2, putting Δ back at most doubles them.
        (left, right) = (Math.Sqrt(left) + _errorOfC / nearest, Math.Sqrt(right) + _errorOfB / nearest);
        double error = 2 * _deviation * left * right + _errorOfC * right + _errorOfB * left + _errorOfD + _rounding * (sum + Length(_d));
        double spread = double.IsFinite(to) ? bend * (to - from) * (to - from) / 4 : sum;
        return new(
            2 * Inflation * _deviation < nearest ? Inflation * error + Math.Sqrt(DoubleBall.Underflow) : double.PositiveInfinity,
            Inflation * spread,
            2 * Inflation / nearest,
            4 * Inflation * left * right);
    }

    /// <summary>The centres of a complex matrix, and a bound on the norm of its radii.</summary>
    private static (Complex[] Centres, double Error) Split(Block<DoubleBall> real, Block<DoubleBall> imaginary) => (
        [.. real.Entries.Zip(imaginary.Entries, (x, y) => new Complex(x.Middle, y.Middle))],
        Length([.. real.Entries.Zip(imaginary.Entries, (x, y) => new Complex(x.Radius, y.Radius))]) + Math.Sqrt(DoubleBall.Underflow));

    private static double Length(ReadOnlySpan<Complex> entries)
    {
        double sum = 0;
        foreach (Complex entry in entries)
            sum += entry.Real * entry.Real + entry.Imaginary * entry.Imaginary;
        return Math.Sqrt(sum);
    }

    /// <summary>Scales g to the Frobenius norm 1, and then writes gᴴ g.</summary>
    private Complex[] Gram(Complex[] g, Complex[] gram)
    {
        double size = Length(g);
        for (int i = 0; i < g.Length; i++)
            g[i] /= size;
        Array.Clear(gram);
        for (int row = 0; row < g.Length; row += _m)
        {
            for (int i = 0; i < _m; i++)
            {
                for (int j = 0; j < _m; j++)
                    gram[i * _m + j] += Complex.Conjugate(g[row + i]) * g[row + j];
            }
        }

        return gram;
    }

    /// <param name="Error">How far <see cref="Gain"/> is from the exact gain.</param>
    /// <param name="Spread">How far the sum over the modes is from the chord between its ends, or for an endless band from D.</param>
    /// <param name="Resolvent">A bound on ‖(sI - Λ - Δ)⁻¹‖.</param>
    /// <param name="Slope">A bound on ‖C (sI - A)⁻ᵏ B‖ / Resolvent^(k - 2), for every k from 2 on.</param>
    internal readonly record struct Bounds(double Error, double Spread, double Resolvent, double Slope);
}
