using System.Runtime.InteropServices;
using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Regulators;

/// <summary>
/// Solves L(X) + Q = 0 for a stable A, where L(X) is Aᵀ X + X A or Aᵀ X A - X. Each step solves for the residual in doubles, which adds
/// some 40 bits to X, and then updates the residual in long arithmetic. Its leading digits cancel, so every step costs the same, and even
/// the thousand bits that show an entry to be zero take only about thirty. A <see cref="LyapunovCertificate{TDomain, T}"/> turns the
/// size of the residual into a bound on the error.
/// </summary>
internal sealed class LyapunovRefinement<TDomain>
    where TDomain : ITimeDomain
{
    // A solve in doubles is rarely right to more bits than this, and longer corrections would only cost time.
    private const int CorrectionBits = 42;

    // A step that gains fewer bits shows that the equation is too ill-conditioned for doubles.
    private const int LeastGain = 4;

    // The entries of a sampled A span hundreds of bits, and exact products with two such factors are long. So a discrete residual is
    // first kept to this many bits below Q, which suffices for entries that are zero but for the rounding of the data.
    private const int FirstDepth = 200;

    private readonly RealSchurForm _form;
    private readonly double[] _into, _intoTransposed, _back, _scratch, _values;
    private readonly DigitMatrix _step, _product, _mirrored;
    private readonly int _n;
    private readonly CancellationToken _cancellation;

    private LyapunovRefinement(RealSchurForm form, double[] into, int n, CancellationToken cancellation)
    {
        (_form, _into, _n, _cancellation) = (form, into, n, cancellation);
        (_intoTransposed, _back, _scratch) = (Matrix.Transposed(into, n), Matrix.Transposed(form.Basis, n), new double[n * n]);
        (_values, _step, _product, _mirrored) = (new double[n * n], new(n), new(n), new(n));
    }

    /// <summary>False when A is not proved stable, when doubles are too short to iterate in, or when X is too large for them.</summary>
    public static bool TrySolve(Plant<double> plant, Span<double> x, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        int n = plant.Order;
        int[] units = Similarity.Balance(plant.A, n, floor: 0);
        double[] balanced = Similarity.Apply(plant.A, units);
        return Create(balanced, n, cancellation) is { } refinement
            && refinement.Log2Sensitivity(balanced) is { } sensitivity
            && refinement.TryRefine(plant, units, sensitivity, x);
    }

    /// <summary>
    /// The X for a long A and a symmetric Q, with a residual this many bits below Q, but with no proof. Null when doubles are too short.
    /// </summary>
    public static DigitMatrix? Approximate(BigFloat[] a, BigFloat[] q, int n, int bits, CancellationToken cancellation)
    {
        if (Create(Array.ConvertAll(a, entry => entry.ToDouble()), n, cancellation) is not { } refinement)
            return null;

        // The error of A is magnified by the condition of the equation, which is less than the precision of the iteration.
        DigitMatrix transposed = DigitMatrix.Near(Matrix.Transposed(a, n), n, bits + CorrectionBits);
        DigitMatrix residual = DigitMatrix.Near(q, n, bits), x = new(n);
        for (double goal = residual.Log2Norm - bits; residual.Log2Norm > goal;)
        {
            if (!refinement.TryStep(transposed, x, residual, goal - CorrectionBits))
                return null;
        }

        return x;
    }

    private static LyapunovRefinement<TDomain>? Create(double[] a, int n, CancellationToken cancellation)
    {
        if (TDomain.IsContinuous)
            return RealSchurForm.Of(a, n, cancellation) is { } direct ? new(direct, direct.Basis, n, cancellation) : null;

        // With S = (A + I)⁻¹, the discrete equation for A and Q is the continuous one for (A - I) S and 2 Sᵀ Q S.
        double[] s = [.. a], lowered = [.. a], transformed = new double[n * n];
        Matrix.AddToDiagonal(Points(s), new(1), n);
        Matrix.AddToDiagonal(Points(lowered), new(-1), n);
        Dense.Invert(s, n);
        Dense.Multiply(lowered, s, transformed, n);
        if (RealSchurForm.Of(transformed, n, cancellation) is not { } form)
            return null;

        Dense.Multiply(form.Basis, Matrix.Transposed(s, n), transformed, n);
        return new(form, transformed, n, cancellation);
    }

    private static Span<Plain> Points(Span<double> values) => MemoryMarshal.Cast<double, Plain>(values);

    /// <summary>The entries of X that the equation itself shows to be zero.</summary>
    private static bool[] FindZeros(Plant<double> plant)
    {
        int n = plant.Order;
        Workspace heap = default;
        var pattern = new ExactZeros(n, 0, ref heap);
        pattern.Close<TDomain>(plant, heap);
        bool[] zeros = new bool[n * n];
        for (int i = 0; i < n; i++)
        {
            int links = 0, last = 0;
            for (int j = 0; j < n; j++)
            {
                zeros[i * n + j] |= !pattern.Cost[i, j];
                (links, last) = plant.A[j * n + i] == 0 ? (links, last) : (links + 1, j);
            }

            // Entry [i, i] of the equation is then 2 A[j, i] X[i, j] = 0: a position is uncorrelated with its own velocity.
            if (TDomain.IsContinuous && links == 1 && plant.Q[i * n + i] == 0)
                zeros[i * n + last] = zeros[last * n + i] = true;
        }

        return zeros;
    }

    /// <summary>log₂ of a bound on each entry of the error of X, over the norm of its residual. Null if A is not proved stable.</summary>
    private double? Log2Sensitivity(double[] a)
    {
        double[] y = new double[_n * _n];
        Matrix.AddToDiagonal(Points(y), new(1), _n);
        Solve(y);

        // The error lies between -2Y and 2Y times that norm. The largest entry of Y is on its diagonal, and so bounds every entry.
        return LyapunovCertificate<TDomain, Plain>.Holds(Points(a), Points(y), _n, new(0, _cancellation))
            ? 1 + Scalar.MaxLog2<Plain>(Points(y)) + Scalar.Log2Error
            : null;
    }

    private bool TryRefine(Plant<double> plant, int[] units, double sensitivity, Span<double> result)
    {
        int n = _n;
        bool[] zeros = FindZeros(plant);
        double[] a = [.. plant.A], q = [.. plant.Q];
        DigitMatrix transposed = DigitMatrix.Of(n, (i, j) => a[j * n + i], (i, j) => units[i] - units[j]);
        DigitMatrix half = DigitMatrix.Of(n, (i, j) => q[i * n + j], (i, j) => units[i] + units[j] - 1);
        DigitMatrix x = new(n), residual = new(n);
        for (int depth = FirstDepth; ; depth *= 2)
        {
            x.Clear();
            residual.SetTranspose(half);
            residual.Add(half);
            double size = residual.Log2Norm, tolerance = TDomain.IsContinuous ? double.NegativeInfinity : size - depth;

            // Once the residual is near its own error bound, further steps cannot help, and the loop starts again with more bits.
            while (size >= Math.Max(residual.Log2Radius, tolerance) + Math.Log2(n) + 2 * LeastGain)
            {
                if (!TryStep(transposed, x, residual, tolerance))
                    return false;

                size = residual.Log2Norm;
                if (TryRound(x, size + sensitivity, units, zeros, result))
                    return Scalar.MaxLog2<Plain>(Points(result)) < 1024;
            }
        }
    }

    /// <summary>Adds a correction to X, and updates its residual to within 2^tolerance. False if the residual hardly falls.</summary>
    private bool TryStep(DigitMatrix transposed, DigitMatrix x, DigitMatrix residual, double tolerance)
    {
        double before = residual.Log2Norm;
        int exponent = residual.Approximate(_values);
        Solve(_values);
        if (Scalar.MaxLog2<Plain>(Points(_values)) > 2 * Plain.Range)
            return false;

        _step.SetNear(_values, exponent, CorrectionBits);
        x.Add(_step);
        _product.Clear();
        _product.AddProduct(transposed, _step, tolerance, _cancellation);
        _mirrored.SetTranspose(_product);
        if (TDomain.IsContinuous)
        {
            residual.Add(_product);
            residual.Add(_mirrored);
        }
        else
        {
            residual.AddProduct(transposed, _mirrored, tolerance, _cancellation);
            residual.Add(_step, sign: -1);
        }

        return residual.Log2Norm <= before - LeastGain;
    }

    /// <summary>Replaces a symmetric W by an approximate X with L(X) + W = 0.</summary>
    private void Solve(double[] w)
    {
        Dense.Multiply(_into, w, _scratch, _n);
        Dense.Multiply(_scratch, _intoTransposed, w, _n);
        Matrix.Scale(Points(w), new(TDomain.IsContinuous ? -1 : -2));
        Matrix.Symmetrize(Points(w), _n);
        _form.SolveLyapunov(w);
        Dense.Multiply(_back, w, _scratch, _n);
        Dense.Multiply(_scratch, _form.Basis, w, _n);
        Matrix.Symmetrize(Points(w), _n);
    }

    private bool TryRound(DigitMatrix x, double log2Radius, int[] units, bool[] zeros, Span<double> result)
    {
        result.Clear();
        for (int i = 0; i < _n; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                if (!zeros[i * _n + j] && !(x.Round(i, j, -units[i] - units[j], log2Radius, out result[i * _n + j]) <= 0))
                    return false;
            }
        }

        Matrix.MirrorLower(result, _n);
        return true;
    }
}
