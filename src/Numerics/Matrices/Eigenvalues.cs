using Rootsmith.Scalars;

namespace Rootsmith.Matrices;

/// <summary>Encloses the eigenvalues of a real matrix, if they are well apart, with up to twice the digits of a double.</summary>
/// <remarks>
/// With approximate eigenvectors V and eigenvalues Λ, the matrix is similar to Λ + Δ, where Δ = V⁻¹ (A V - V Λ). Let η ≥ ‖Δ‖, and let
/// g be the distance from Λ[i] to the other entries of Λ. If g > 8η, exactly one eigenvalue is within η of Λ[i] (Bauer and Fike, 1960),
/// and eliminating the other rows shows that it is within η² / (g - 2η) of Λ[i] + Δ[i, i]. If Λ[i] is within 2η of the real axis, the
/// conjugate of that eigenvalue is too far from the rest of Λ to be another one, so the eigenvalue is real.
/// </remarks>
internal sealed class Eigenvalues
{
    // Each round squares the error of V and Λ, so three take a poor start to the limit of two doubles.
    private const int Rounds = 3;

    // Complex numbers are stored with all real parts before all imaginary parts. Row j of the vectors is eigenvector j.
    private readonly WideBall[] _a, _values, _vectors;
    private readonly int _n;
    private readonly CancellationToken _cancellation;

    private Eigenvalues(WideBall[] a, SchurForm form, int n, CancellationToken cancellation)
    {
        (_a, _n, _cancellation) = (a, n, cancellation);
        (_values, _vectors) = (new WideBall[2 * n], new WideBall[2 * n * n]);
        for (int j = 0; j < n; j++)
        {
            Add(_values, j, form.Value(j));
            foreach (var (i, entry) in form.Vector(j).Index())
                Add(_vectors, j * n + i, entry);
        }
    }

    /// <summary>
    /// The real eigenvalues, with an imaginary part of exactly zero, and one of each conjugate pair: the first list that is good enough,
    /// or else the last one that was proved, or null.
    /// </summary>
    public static List<ComplexBall>? Enclose(
        ReadOnlySpan<WideBall> matrix, int n, Predicate<ComplexBall> isEnough, CancellationToken cancellation)
    {
        WideBall[] a = [.. matrix];
        if (Scalar.MaxLog2<WideBall>(a) > Plain.Range)
            return null;

        Balance(a, n);
        if (SchurForm.Of(Array.ConvertAll(a, entry => entry.High), n, cancellation) is not { } form)
            return null;

        var search = new Eigenvalues(a, form, n, cancellation);
        List<ComplexBall>? values = null;
        for (int round = 0; round < Rounds && search.EncloseDeviation() is var (deviation, basis); round++)
        {
            values = search.Isolate(deviation, basis.Deviation) ?? values;
            if (values?.TrueForAll(isEnough) == true)
                break;
            search.Improve(deviation);
        }

        return values;
    }

    /// <summary>The approximate eigenvalues and eigenvectors with the bounds above, or null if those cannot be proved.</summary>
    public static Basis? FindBasis(WideBall[] a, int n, CancellationToken cancellation) =>
        Scalar.MaxLog2<WideBall>(a) < Plain.Range && SchurForm.Of(Array.ConvertAll(a, entry => entry.High), n, cancellation) is { } form
            ? new Eigenvalues(a, form, n, cancellation).EncloseDeviation()?.Basis
            : null;

    private static Complex Read(WideBall[] parts, int index) => new(parts[index].High, parts[parts.Length / 2 + index].High);

    private static void Add(WideBall[] parts, int index, Complex change)
    {
        parts[index] = (parts[index] + WideBall.From(change.Real)).Centre();
        parts[parts.Length / 2 + index] = (parts[parts.Length / 2 + index] + WideBall.From(change.Imaginary)).Centre();
    }

    /// <summary>Rescales each state by a power of two until its row and its column are of one size, which keeps the eigenvalues.</summary>
    private static void Balance(WideBall[] a, int n)
    {
        int[] units = Similarity.Balance(Array.ConvertAll(a, entry => entry.High), n, floor: 0);
        for (int i = 0; i < a.Length; i++)
            a[i] = a[i].ScaleB(units[i % n] - units[i / n]);
    }

    /// <summary>Δ and η. A complex matrix acts on real parts above imaginary parts as the real matrix [[Re, -Im], [Im, Re]].</summary>
    private (DoubleBall[] Deviation, Basis Basis)? EncloseDeviation()
    {
        int n = _n;
        DoubleBall[] v = new DoubleBall[4 * n * n], residual = new DoubleBall[2 * n * n];
        for (int j = 0; j < n; j++)
        {
            _cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<WideBall> real = _vectors.AsSpan(j * n, n), imaginary = _vectors.AsSpan((n + j) * n, n);
            WideBall x = _values[j], y = _values[n + j];
            for (int i = 0; i < n; i++)
            {
                int upper = 2 * n * i + j, lower = upper + 2 * n * n;
                v[upper] = v[lower + n] = real[i].ToBall();
                v[upper + n] = -(v[lower] = imaginary[i].ToBall());
                residual[i * n + j] = (WideBall.Dot(_a.AsSpan(i * n, n), real) - x * real[i] + y * imaginary[i]).ToBall();
                residual[(n + i) * n + j] = (WideBall.Dot(_a.AsSpan(i * n, n), imaginary) - x * imaginary[i] - y * real[i]).ToBall();
            }
        }

        // With U near V⁻¹ and δ ≥ ‖I - U V‖ below 1/2, Δ differs from U times the residual by at most 2δ times that product's norm.
        double[] rounded = Array.ConvertAll(v, entry => entry.Middle);
        Dense.Invert(rounded, 2 * n);
        DoubleBall[] inverse = Array.ConvertAll(rounded, DoubleBall.From), defect = Matrix.Product(inverse, v, 2 * n, _cancellation);
        Matrix.AddToDiagonal<DoubleBall>(defect, DoubleBall.From(-1), 2 * n);
        DoubleBall[] deviation = Matrix.Product(inverse, residual, 2 * n, _cancellation);
        double delta = Norm(defect, 2 * n), norm = Norm(deviation.AsSpan(0, n * n), n) + Norm(deviation.AsSpan(n * n), n);
        if (!(delta < 0.5 && double.IsFinite(2 * norm)))
            return null;

        double error = 2 * delta * norm + DoubleBall.Underflow;
        return (
            Array.ConvertAll(deviation, entry => entry with { Radius = (entry.Radius + error) * DoubleBall.Inflation }),
            new([.. Enumerable.Range(0, n).Select(j => Read(_values, j))], v, inverse, delta, 2 * norm));

        static double Norm(ReadOnlySpan<DoubleBall> a, int n) => double.Exp2(Matrix.Log2Norm(a, n));
    }

    private List<ComplexBall>? Isolate(DoubleBall[] deviation, double eta)
    {
        List<ComplexBall> values = [];
        for (int i = 0; i < _n; i++)
        {
            // The distances are taken between rounded values, which a few units in their last place make up for.
            Complex value = Read(_values, i);
            double gap = Enumerable.Range(0, _n).Min(j => j == i ? double.MaxValue : (Read(_values, j) - value).Magnitude);
            gap = (gap - 4 * DoubleBall.Unit * value.Magnitude) / DoubleBall.Inflation;
            if (!(gap > 8 * eta))
                return null;

            // Any threshold between η and 2η tells the real eigenvalues from the others.
            double error = 2 * eta * (eta / gap) + DoubleBall.Underflow, threshold = 1.5 * eta;
            Ball Part(int row) => (_values[row] + WideBall.From(deviation[row * _n + i])).Widen(error).ToLong();
            if (value.Imaginary >= -threshold)
                values.Add(new(Part(i), value.Imaginary > threshold ? Part(_n + i) : default));
        }

        return values;
    }

    /// <summary>Perturbation to first order: Λ[j] gains Δ[j, j], and vector j gains Δ[i, j] / (Λ[j] - Λ[i]) times vector i.</summary>
    private void Improve(DoubleBall[] deviation)
    {
        int n = _n;
        Complex[] values = [.. Enumerable.Range(0, n).Select(j => Read(_values, j))];
        Complex[] vectors = [.. Enumerable.Range(0, n * n).Select(at => Read(_vectors, at))];
        for (int j = 0; j < n; j++)
        {
            _cancellation.ThrowIfCancellationRequested();
            var change = new Complex[n];
            for (int i = 0; i < n; i++)
            {
                Complex entry = new(deviation[i * n + j].Middle, deviation[(n + i) * n + j].Middle);
                if (i == j)
                    Add(_values, j, entry);
                Complex share = i == j ? 0 : entry / (values[j] - values[i]);
                for (int k = 0; k < n; k++)
                    change[k] += share * vectors[i * n + k];
            }

            for (int k = 0; k < n; k++)
                Add(_vectors, j * n + k, change[k]);
        }
    }

    /// <param name="Values">Λ, rounded to doubles.</param>
    /// <param name="Vectors">V, as a real matrix of twice the order.</param>
    /// <param name="Inverse">A matrix U near the inverse of that.</param>
    /// <param name="Defect">A bound on ‖I - U V‖, which is below 1/2.</param>
    /// <param name="Deviation">η.</param>
    internal sealed record Basis(Complex[] Values, DoubleBall[] Vectors, DoubleBall[] Inverse, double Defect, double Deviation);
}
