using Rootsmith.Scalars;

namespace Rootsmith.Control.Model;

/// <summary>B(g, x) is the even part of g(s) x(-s), as a polynomial in s².</summary>
internal readonly struct ContinuousTime : ITimeDomain
{
    public static bool IsContinuous => true;

    public static void SubtractSquare<T>(ReadOnlySpan<T> g, Span<T> spectrum, CancellationToken cancellation = default)
        where T : struct, IScalar<T>
    {
        for (int i = 0; i < g.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            T signed = i % 2 == 0 ? -g[i] : g[i], twice = signed * T.From(2);
            spectrum[i] = T.MultiplyAdd(signed, g[i], spectrum[i]);
            for (int j = i + 2; j < g.Length; j += 2)
                spectrum[(i + j) >> 1] = T.MultiplyAdd(twice, g[j], spectrum[(i + j) >> 1]);
        }
    }

    // Routh's table is Euclid's algorithm on the even and odd parts of g. Each step lowers the degree of g by one and eliminates the
    // highest unknown; the last loops substitute back. The ratios of the steps are kept in the entries of g that become free.
    public static bool TrySolve<T>(Span<T> g, Span<T> c, CancellationToken cancellation = default)
        where T : struct, IScalar<T>
    {
        int n = g.Length - 1;
        if (!g[n].IsPositive)
            return false;

        T inverse = g[n].Reciprocal();
        for (int k = n; k > 0; k--)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!g[k - 1].IsPositive)
                return false;

            T top = -(c[k] = c[k] * inverse);
            inverse = g[k - 1].Reciprocal();
            T ratio = g[k] = -g[k] * inverse;
            for (int j = k - 2, row = k - 1; j >= 0; j -= 2, row--)
            {
                c[row] = T.MultiplyAdd(top, g[j], c[row]);
                if (j > 0)
                    g[j] = T.MultiplyAdd(ratio, g[j - 1], g[j]);
            }
        }

        c[0] = c[0] * inverse;
        for (int k = 2; k <= n; k++)
        {
            for (int j = k - 2; j >= 0; j -= 2)
                c[j + 1] = T.MultiplyAdd(g[k], c[j], c[j + 1]);
        }

        for (int k = 1; k <= n; k += 2)
            c[k] = -c[k];
        return true;
    }

    // The slopes of the Newton polygon, the upper hull of the points (i, log |spectrum[i]|), estimate the sizes of the zeros, however
    // many decades they span. The guess has negative real zeros of those sizes.
    public static void Guess<T>(ReadOnlySpan<T> spectrum, Span<T> g)
        where T : struct, IApproximation<T>
    {
        int n = g.Length - 1;
        g.Clear();
        g[0] = spectrum[0].Exp2(spectrum[n].Log2 / 2);
        for (int degree = 0; degree < n;)
        {
            int corner = n;
            double start = spectrum[degree].Log2, rise = spectrum[n].Log2 - start;
            for (int i = degree + 1; i < n; i++)
            {
                double height = spectrum[i].Log2 - start;
                if (height * (corner - degree) > rise * (i - degree))
                    (corner, rise) = (i, height);
            }

            T modulus = spectrum[0].Exp2(-rise / (2 * (corner - degree)));
            for (; degree < corner; degree++)
            {
                for (int i = degree + 1; i > 0; i--)
                    g[i] = T.MultiplyAdd(modulus, g[i], g[i - 1]);
                g[0] = modulus * g[0];
            }
        }
    }
}
