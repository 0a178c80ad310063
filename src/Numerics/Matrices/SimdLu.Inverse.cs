using Rootsmith.Scalars;

namespace Rootsmith.Matrices;

internal sealed partial class SimdLu<T>
{
    // Each round leaves a rest that is smaller by the error of the computed inverse.
    private const int Rounds = 3;

    private readonly SimdArray<T> _column = new(size);
    private readonly SimdArray<Vector<double>> _inverse = new(size * size), _term = new(size), _total = new(size);

    /// <summary>
    /// As <see cref="Bound"/>, which can be a thousand times too large for an ill-conditioned matrix, but from the computed inverse Z.
    /// It takes several times as long. With Y the exact inverse, Y = Z + Y E Z. So |Y| m is at most |Z| m + |Y| m', where
    /// m' = |E| |Z| m is far smaller than m.
    /// </summary>
    public void BoundSharply(Span<Vector<double>> m, ReadOnlySpan<Vector<double>> s)
    {
        Span<Vector<double>> inverse = _inverse.Span, term = _term.Span, total = _total.Span;
        Span<T> column = _column.Span;
        for (int j = 0; j < column.Length; j++)
        {
            column.Clear();
            column[j] = T.Constant(1);
            Solve(column);
            for (int i = 0; i < column.Length; i++)
                inverse[(i * column.Length) + j] = column[i].Magnitude;
        }

        s.CopyTo(term);
        total.Clear();
        for (int round = 0; round < Rounds; round++)
        {
            MultiplyByFactors(term);
            for (int i = 0; i < term.Length; i++)
                m[i] += term[i];
            for (int i = 0; i < term.Length; i++)
            {
                var sum = Vector.Create(Majorant.Floor);
                for (int j = 0; j < term.Length; j++)
                    sum += inverse[(i * term.Length) + j] * m[j];
                (total[i], term[i]) = (total[i] + sum, sum * Error);
            }

            m.Clear();
        }

        Bound(m, term);
        for (int i = 0; i < total.Length; i++)
            m[i] += total[i];
    }

    /// <summary>Replaces v by |L| |U| v, with the rows in their order before the exchanges.</summary>
    private void MultiplyByFactors(Span<Vector<double>> v)
    {
        ReadOnlySpan<T> a = Matrix;
        int n = v.Length;
        for (int i = 0; i < n; i++)
        {
            v[i] = (v[i] / a[(i * n) + i].Modulus) + Vector.Create(Majorant.Floor);
            for (int j = i + 1; j < n; j++)
                v[i] += a[(i * n) + j].Magnitude * v[j];
        }

        for (int i = n - 1; i > 0; i--)
        {
            for (int j = 0; j < i; j++)
                v[i] += a[(i * n) + j].Magnitude * v[j];
        }

        for (int i = _exchangeCount - 1; i >= 0; i--)
            SimdPivots.Exchange(ref v[_exchanges[i].Row], ref v[_exchanges[i].Other], _masks.Span[i]);
    }
}
