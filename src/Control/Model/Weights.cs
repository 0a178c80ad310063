using Rootsmith.Control.Errors;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Model;

/// <summary>
/// Checks weights and covariances, which may miss symmetry and semidefiniteness by rounding only. Entry [i, j] is measured against
/// √(q[i, i] q[j, j]), so the verdict does not depend on the units of the states: diag(1e15, -1) is as indefinite as diag(1, -1).
/// </summary>
internal static class Weights
{
    // For each state, what forming Cᵀ C or Tᵀ Q T in doubles may cost: two products, with a factor of 64 for cancellation in them.
    private const double RoundingForEach = 128 * DoubleBall.Unit;

    /// <summary>
    /// For a matrix that may be indefinite, whose diagonal says nothing of its size. Entries are measured against their rows.
    /// </summary>
    public static void CheckSymmetric(ReadOnlySpan<double> q, int n, string name, Workspace workspace)
    {
        Span<double> scales = workspace.Take<double>(n);
        for (int i = 0; i < q.Length; i++)
            scales[i / n] = Math.Max(scales[i / n], Math.Sqrt(Math.Abs(q[i])));
        CheckSymmetric(q, scales, name);
    }

    public static void CheckSemidefinite(ReadOnlySpan<double> q, int n, string name, Workspace workspace)
    {
        Span<double> scales = workspace.Take<double>(n);
        for (int i = 0; i < n; i++)
        {
            double entry = q[i * n + i];
            if (entry < 0)
            {
                const string Advice = "If only rounding has made it slightly indefinite, set that row and column to zero.";
                throw Refusal.Weight($"{name} is not positive semidefinite: {name}[{i}, {i}] is {entry}. {Advice}");
            }

            scales[i] = Scale(entry, n);
        }

        CheckSymmetric(q, scales, name);
        if (!IsSemidefinite(q, n, workspace))
            throw Refusal.Weight($"{name} is not positive semidefinite: it has a negative eigenvalue that rounding does not explain.");
    }

    /// <summary>Checks [[Q, S], [Sᵀ, R]], after Q and R have passed on their own.</summary>
    public static void CheckCrossTerm(Plant<double> plant, Wording wording, Workspace workspace)
    {
        int n = plant.Order, m = plant.Inputs, size = n + m;
        Span<double> joint = workspace.Take<double>(size * size);
        for (int i = 0; i < n; i++)
            plant.Q.Slice(i * n, n).CopyTo(joint[(i * size)..]);
        for (int k = 0; k < m; k++)
        {
            plant.R.Slice(k * m, m).CopyTo(joint[((n + k) * size + n)..]);
            for (int i = 0; i < n; i++)
                joint[(n + k) * size + i] = joint[i * size + n + k] = plant.Cross[k * n + i];
        }

        if (!IsSemidefinite(joint, size, workspace))
        {
            var (q, r) = (wording.Weight, wording.Price);
            const string Advice = "If that is intended, call Riccati, which takes indefinite weights.";
            throw Refusal.Weight($"s is too large for {q} and {r}: [[{q}, s], [sᵀ, {r}]] is not positive semidefinite. {Advice}");
        }
    }

    /// <summary>Whether the symmetric part is semidefinite up to rounding.</summary>
    public static bool IsSemidefinite(ReadOnlySpan<double> q, int n, Workspace workspace)
    {
        Span<Plain> scaled = workspace.Take<Plain>(n * n);
        Span<double> inverses = workspace.Take<double>(n);
        for (int i = 0; i < n; i++)
        {
            if (q[i * n + i] < 0)
                return false;
            inverses[i] = 1 / Scale(q[i * n + i], n);
        }

        for (int i = 0; i < n; i++)
        {
            scaled[i * n + i] = new(1 + Tolerance(n));
            for (int j = i + 1; j < n; j++)
                scaled[i * n + j] = new((q[i * n + j] * inverses[i] + q[j * n + i] * inverses[i]) * inverses[j] / 2);
        }

        return Matrix.TryFactorPositive(scaled, n);
    }

    /// <summary>Raises the diagonal of a matrix that is semidefinite up to rounding, so that it is so exactly.</summary>
    public static void MakeSemidefinite(Span<double> q, int n)
    {
        // Twice the tolerance also covers the rounding of the test that the matrix has passed.
        for (int i = 0; i < q.Length; i += n + 1)
            q[i] += 2 * Tolerance(n) * q[i];
    }

    /// <summary>Whether the symmetric part is positive definite, decided exactly.</summary>
    public static bool IsDefinite(ReadOnlySpan<double> r, int m, Workspace workspace, CancellationToken cancellation)
    {
        if (m == 1)
            return r[0] > 0;

        Span<WideBall> balls = workspace.Take<WideBall>(m * m);
        Scalar.Convert(r, balls);
        Matrix.Symmetrize(balls, m);
        if (Matrix.TryFactorPositive(balls, m, cancellation))
            return true;

        // The eigenvalues are real, so by Descartes' rule they are all positive when the signs of the coefficients alternate.
        BigFloat[] exact = BigFloat.From(r);
        Matrix.Symmetrize<BigFloat>(exact, m);
        return PencilDeterminant.Characteristic(exact, m, cancellation).Reflect().All(coefficient => coefficient.Sign > 0);
    }

    private static double Tolerance(int n) => n * RoundingForEach;

    // Near underflow each entry is rounded by up to the least double, whatever its size.
    private static double Scale(double diagonal, int n) => Math.Sqrt(diagonal + n * double.Epsilon);

    private static void CheckSymmetric(ReadOnlySpan<double> q, ReadOnlySpan<double> scales, string name)
    {
        int n = scales.Length;
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < i; j++)
            {
                if (Math.Abs(q[i * n + j] - q[j * n + i]) > Tolerance(n) * scales[i] * scales[j])
                    throw Refusal.Weight($"{name} is not symmetric: entry [{i}, {j}] is {q[i * n + j]}, and [{j}, {i}] is {q[j * n + i]}.");
            }
        }
    }
}
