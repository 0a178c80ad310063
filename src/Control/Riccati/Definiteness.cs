using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Regulators;

/// <summary>Tests a symmetric matrix of balls by Cholesky's method on points, whose rounding is bounded beforehand.</summary>
internal static class Definiteness
{
    /// <summary>True if it is proved positive definite, false if a vector v with vᵀ M v &lt; 0 is found, and otherwise null.</summary>
    public static bool? Of<TBall, TPoint>(Block<TBall> m, Effort effort)
        where TBall : struct, IEnclosure<TBall>
        where TPoint : struct, IApproximation<TPoint>
    {
        int n = m.Rows;
        TPoint one = TPoint.From(1, effort.Precision);
        Block<TPoint> points = m.Map(ball => ball.ToPoint<TPoint>(effort.Precision));
        double log2Radius = m.Log2Radius();
        if (!(log2Radius < TPoint.Range))
            return null;

        // The slack of the test covers the rounding to points, and twice the radius covers its own rounding.
        TPoint[] lowered = points.PlusDiagonal(-one.Exp2(Math.Max(log2Radius + 1, -TPoint.Range))).Entries;
        if (n == 0 || LyapunovCertificate<ContinuousTime, TPoint>.IsPositiveDefinite(lowered, n, effort, default))
            return true;

        // The first pivot that is not positive is vᵀ M v for the v that has a 1 in its place and solves the rows above.
        TPoint[] u = points.Entries, v = new TPoint[n];
        if (Matrix.TryFactorPositive<TPoint>(u, n, effort.Cancellation))
            return null;

        int last = Enumerable.Range(0, n).First(i => !u[i * n + i].IsPositive);
        v[last] = one;
        SubstituteBack<TPoint>(u, v, last);
        Block<TBall> row = new(1, n, Array.ConvertAll(v, entry => TBall.Near(entry, 2 * TPoint.Bits(effort.Precision))));
        return (-(row * m * row.Transposed)[0, 0]).IsPositive ? false : null;
    }

    /// <summary>
    /// For a positive definite matrix, an estimate by inverse iteration. It is the better, the nearer the matrix is to singular.
    /// </summary>
    public static double LeastEigenvalue<T>(Block<T> m, Effort effort)
        where T : struct, IApproximation<T>
    {
        const int Steps = 3;
        int n = m.Rows;
        if (n == 0 || m.Factor(effort.Precision, effort.Cancellation)?.Entries is not { } u)
            return 0;

        T[] v = [.. Enumerable.Range(0, n).Select(i => T.From(Math.Sin(1 + i * i), effort.Precision))], before = v;
        for (int step = 0; step < Steps; step++)
        {
            before = [.. v];
            for (int i = 0; i < n; i++)
                Matrix.AddMultiple<T>(-v[i] * u[i * n + i].Reciprocal(), u.AsSpan(i * n + i + 1, n - i - 1), v.AsSpan(i + 1));
            SubstituteBack<T>(u, v, n);
        }

        return (T.Dot(v, before) * T.Dot(v, v).Reciprocal()).ToDouble();
    }

    /// <summary>Solves the first rows of U x = v in place, where the later entries of v are those of x already.</summary>
    private static void SubstituteBack<T>(T[] u, T[] v, int rows)
        where T : struct, IApproximation<T>
    {
        for (int i = rows - 1, n = v.Length; i >= 0; i--)
            v[i] = (v[i] - T.Dot(u.AsSpan(i * n + i + 1, n - i - 1), v.AsSpan(i + 1))) * u[i * n + i].Reciprocal();
    }
}
