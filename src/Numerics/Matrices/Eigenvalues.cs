using Rootsmith.Scalars;

namespace Rootsmith.Matrices;

/// <summary>Encloses the eigenvalues of a real matrix, if they are well apart, with about twice the digits of a double.</summary>
/// <remarks>
/// With approximate eigenvectors V and eigenvalues Λ, the matrix is similar to Λ + Δ, where Δ = V⁻¹ (A V - V Λ). Let η ≥ ‖Δ‖, and let g be
/// the distance from Λ[i] to the other entries of Λ. If g > 8η, exactly one eigenvalue is within η of Λ[i] (Bauer and Fike), and
/// eliminating the other rows shows that it is within η² / (g - 2η) of Λ[i] + Δ[i, i]. If that disc of radius η meets the real axis,
/// the conjugate of the eigenvalue can be in no other disc, so the eigenvalue is real.
/// </remarks>
internal static class Eigenvalues
{
    // Balancing only helps the iteration, so it need not run to its end.
    private const int BalancingSweeps = 12;

    /// <summary>The real eigenvalues, with an imaginary part of exactly zero, and one of each conjugate pair. Null when not proved.</summary>
    public static List<ComplexBall>? Enclose(ReadOnlySpan<WideBall> matrix, int n, CancellationToken cancellation)
    {
        WideBall[] a = [.. matrix];
        if (Scalar.MaxLog2<WideBall>(a) > Plain.Range)
            return null;

        Balance(a, n);
        if (SchurForm.Of(Array.ConvertAll(a, entry => entry.High), n, cancellation) is not { } form
            || EncloseDeviation(a, form, n, cancellation) is not var (deviation, eta))
        {
            return null;
        }

        List<ComplexBall> values = [];
        for (int i = 0; i < n; i++)
        {
            Complex value = form.Value(i);
            double gap = Enumerable.Range(0, n).Where(j => j != i).Select(j => (form.Value(j) - value).Magnitude).Append(double.MaxValue).Min();
            if (!(gap > 8 * eta))
                return null;

            double error = 2 * eta * (eta / gap) + DoubleBall.Underflow;
            Ball Part(double start, DoubleBall change) => (WideBall.From(start) + WideBall.From(change)).Widen(error).ToLong();
            if (value.Imaginary >= -eta)
            {
                Ball imaginary = value.Imaginary > eta ? Part(value.Imaginary, deviation[(n + i) * n + i]) : default;
                values.Add(new(Part(value.Real, deviation[i * n + i]), imaginary));
            }
        }

        return values;
    }

    /// <summary>Δ with its real part above its imaginary part, and η. A complex matrix acts on these as [[Re, -Im], [Im, Re]].</summary>
    private static (DoubleBall[] Deviation, double Norm)? EncloseDeviation(WideBall[] a, SchurForm form, int n, CancellationToken cancellation)
    {
        double[] v = new double[4 * n * n];
        var residual = new DoubleBall[2 * n * n];
        for (int j = 0; j < n; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            Complex[] vector = form.Vector(j);
            WideBall[] real = [.. vector.Select(z => WideBall.From(z.Real))], imaginary = [.. vector.Select(z => WideBall.From(z.Imaginary))];
            WideBall x = WideBall.From(form.Value(j).Real), y = WideBall.From(form.Value(j).Imaginary);
            for (int i = 0; i < n; i++)
            {
                int upper = 2 * n * i + j, lower = upper + 2 * n * n;
                (v[upper], v[upper + n], v[lower], v[lower + n]) = (real[i].High, -imaginary[i].High, imaginary[i].High, real[i].High);
                residual[i * n + j] = (WideBall.Dot(real, a.AsSpan(i * n)) - x * real[i] + y * imaginary[i]).ToBall();
                residual[(n + i) * n + j] = (WideBall.Dot(imaginary, a.AsSpan(i * n)) - x * imaginary[i] - y * real[i]).ToBall();
            }
        }

        // With U near V⁻¹ and δ ≥ ‖I - U V‖ below 1/2, Δ differs from U times the residual by at most 2δ times the norm of that product.
        DoubleBall[] vectors = Array.ConvertAll(v, DoubleBall.From);
        Dense.Invert(v, 2 * n);
        DoubleBall[] inverse = Array.ConvertAll(v, DoubleBall.From), defect = Matrix.Product(inverse, vectors, 2 * n, cancellation);
        Matrix.AddToDiagonal<DoubleBall>(defect, DoubleBall.From(-1), 2 * n);
        DoubleBall[] deviation = Matrix.Product(inverse, residual, 2 * n, cancellation);
        double delta = Norm(defect, 2 * n), norm = Norm(deviation.AsSpan(0, n * n), n) + Norm(deviation.AsSpan(n * n), n);
        if (!(delta < 0.5 && double.IsFinite(2 * norm)))
            return null;

        double error = 2 * delta * norm + DoubleBall.Underflow;
        return (Array.ConvertAll(deviation, entry => entry with { Radius = (entry.Radius + error) * DoubleBall.Inflation }), 2 * norm);
    }

    private static double Norm(ReadOnlySpan<DoubleBall> a, int n) => double.Exp2(Matrix.Log2Norm(a, n));

    /// <summary>Rescales each state by a power of two until its row and its column are of one size, which keeps the eigenvalues.</summary>
    private static void Balance(WideBall[] a, int n)
    {
        for (int step = 0; step < BalancingSweeps * n; step++)
        {
            int i = step % n;
            double row = 0, column = 0, diagonal = Math.Abs(a[i * n + i].High);
            for (int j = 0; j < n; j++)
                (row, column) = j == i ? (row, column) : (row + Math.Abs(a[i * n + j].High), column + Math.Abs(a[j * n + i].High));

            // Counting the diagonal on both sides stops a state that feeds no other from being scaled without end.
            int exponent = row + diagonal > 0 && column + diagonal > 0 ? (Math.ILogB(row + diagonal) - Math.ILogB(column + diagonal)) / 2 : 0;
            for (int j = 0; j < n; j++)
            {
                a[i * n + j] = a[i * n + j].ScaleB(-exponent);
                a[j * n + i] = a[j * n + i].ScaleB(exponent);
            }
        }
    }
}
