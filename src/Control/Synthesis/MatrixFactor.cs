using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Control.Regulators;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Synthesis;

/// <summary>
/// Spectral factors of matrix polynomials. The spectrum is the cost of a chain of delays or integrators, and the factor is the return
/// difference of the optimal regulator for that cost (J. C. Willems, IEEE Transactions on Automatic Control 16, 1971).
/// </summary>
internal static class MatrixFactor
{
    /// <summary>The g with Σ g[i]ᵀ g[i+k] = r[k], where r[0] is symmetric. The states are the last inputs, the latest first.</summary>
    public static double[][] Discrete(Block<Fraction>[] r, CancellationToken cancellation)
    {
        int m = r[0].Rows, n = Order(Array.FindLastIndex(r, lag => !lag.IsZero) * m);
        if (r.Skip(1).Aggregate(r[0], (sum, lag) => sum + lag + lag.Transposed).Factor(0, cancellation) is null)
            throw Refusal.IndefiniteSpectrum(0, continuous: false);

        Block<Fraction> shift = new(n, n + m, (i, j) => Fraction.From(i == j ? 1 : 0));
        var problem = new Quadratic<Fraction>(
            shift[.., m..], shift[.., ..m], Block<Fraction>.Zero(n, n), r[0], new(n, m, (i, j) => r[1 + i / m][j, i % m]));
        return Solve<DiscreteTime>(problem, r.Length, (x, gain, precision) =>
        {
            Block<BigBall> weight = n == 0 ? r[0].Enclose<BigBall>(precision) : r[0].Enclose<BigBall>(precision) + x[..m, ..m];
            return Root(weight, precision, cancellation) is { } root
                ? [root, .. Enumerable.Range(0, n / m).Select(k => root * gain[.., (k * m)..((k + 1) * m)])]
                : null;
        }, cancellation);
    }

    /// <summary>
    /// The g with g(-s)ᵀ g(s) = Σ f[k] s^k, where f[k] is symmetric for even k and skew for odd k. Each channel is a chain of as many
    /// integrators as its column of g has degree, which is half the degree of its entry on the diagonal.
    /// </summary>
    public static double[][] Continuous(Block<Fraction>[] f, CancellationToken cancellation)
    {
        int m = f[0].Rows;
        if (f[0].Factor(0, cancellation) is null)
            throw Refusal.IndefiniteSpectrum(0, continuous: true);

        int length = Degrees(f).Max() + 1;
        var (reduced, back) = Reduce(f, cancellation);
        int[] degrees = Degrees(reduced);
        int n = Order(degrees.Sum());

        // The variables are the derivatives of each channel: first those that are states, and then the highest, which are the inputs.
        List<(int Channel, int Power)> variables =
            [.. degrees.SelectMany((d, j) => Enumerable.Range(0, d).Select(k => (j, k))), .. degrees.Select((d, j) => (j, d))];
        Block<Fraction> shift =
            new(n, n + m, (i, j) => Fraction.From(variables[j] == (variables[i].Channel, variables[i].Power + 1) ? 1 : 0));

        // The term s^k of an entry is (-s)^a s^b for any a + b = k. It is put where a is highest.
        Block<Fraction> cost = new Block<Fraction>(n + m, n + m, (row, column) =>
        {
            var ((i, a), (j, b)) = (variables[row], variables[column]);
            return (b == 0 || a == degrees[i]) && a + b < reduced.Length ? Alternate(a) * reduced[a + b][i, j] : default;
        }).Symmetric;
        var problem = new Quadratic<Fraction>(shift[.., ..n], shift[.., n..], cost[..n, ..n], cost[n.., n..], cost[..n, n..]);
        return Solve<ContinuousTime>(problem, length, (_, gain, precision) =>
        {
            // The return difference has the zeros of g, and so differs from it by a constant matrix, which g[0] fixes.
            Block<BigBall> all = gain.Beside(Block<BigBall>.Identity(m));
            Block<BigBall> Term(int k) => new(m, m, (i, j) => k <= degrees[j] ? all[i, variables.IndexOf((j, k))] : default);
            Block<BigBall>[] difference =
                Multiply([.. Enumerable.Range(0, length).Select(Term)], Array.ConvertAll(back, term => term.Enclose<BigBall>(precision)));
            return Root(f[0].Enclose<BigBall>(precision), precision, cancellation) is { } root
                && difference[0].Inverse(precision, cancellation) is { } inverse
                ? [root, .. difference[1..length].Select(term => root * inverse * term)]
                : null;
        }, cancellation);
    }

    private static int Order(int states) =>
        states <= Check.MaxOrder ? Math.Max(states, 0) : throw Refusal.TooLarge("The degree times the number of channels", Check.MaxOrder);

    private static Fraction Alternate(int power) => Fraction.From(power % 2 == 0 ? 1 : -1);

    /// <summary>Half the degree of each entry on the diagonal, or -1 where that is zero.</summary>
    private static int[] Degrees(Block<Fraction>[] f) =>
        [.. Enumerable.Range(0, f[0].Rows).Select(j => Array.FindLastIndex(f, term => !term[j, j].IsZero) >> 1)];

    /// <summary>
    /// Adds multiples of some channels to others until the highest terms form a positive definite matrix, and returns the polynomial
    /// matrix that undoes this in the factor (F. M. Callier, IEEE Transactions on Automatic Control 30, 1985).
    /// </summary>
    private static (Block<Fraction>[] Spectrum, Block<Fraction>[] Back) Reduce(Block<Fraction>[] f, CancellationToken cancellation)
    {
        int m = f[0].Rows;
        Block<Fraction>[] back = [Block<Fraction>.Identity(m)];
        while (true)
        {
            // In a spectrum that is positive at high frequencies, no entry grows faster than the diagonal allows.
            int[] d = Degrees(f), order = [.. Enumerable.Range(0, m).OrderBy(j => d[j])];
            bool IsTooHigh(int at) => Array.FindLastIndex(f, term => !term.Entries[at].IsZero) > d[at / m] + d[at % m];
            if (d.Min() < 0 || Enumerable.Range(0, m * m).Any(IsTooHigh))
                throw Refusal.IndefiniteSpectrum(double.PositiveInfinity, continuous: true);

            Block<Fraction> top = new(m, m, (i, j) => Alternate(d[order[i]]) * f[d[order[i]] + d[order[j]]][order[i], order[j]]);
            if (top.Factor(0, cancellation) is not null)
                return (f, back);

            // The first channel whose highest terms depend on those of lower degree has them cancelled.
            int last = Enumerable.Range(0, m).First(k => top[..(k + 1), ..(k + 1)].Factor(0, cancellation) is null), lowered = order[last];
            Block<Fraction> mix = top[..last, ..last].Inverse(0, cancellation)! * top[..last, last..(last + 1)];
            if (!(top[last..(last + 1), ..last] * mix)[0, 0].Equals(top[last, last]))
                throw Refusal.IndefiniteSpectrum(double.PositiveInfinity, continuous: true);

            Block<Fraction>[] Step(Fraction sign) => [.. Enumerable.Range(0, d[lowered] + 1).Select(k => new Block<Fraction>(m, m, (i, j) =>
                Array.IndexOf(order, i) is var place && place < last && j == lowered && k == d[j] - d[i] ? sign * mix[place, 0]
                : Fraction.From(i == j && k == 0 ? 1 : 0)))];
            Block<Fraction>[] step = Step(Fraction.From(-1));
            f = Multiply([.. step.Select((term, k) => Alternate(k) * term.Transposed)], Multiply(f, step))[..f.Length];
            back = Multiply(Step(Fraction.From(1)), back);
        }
    }

    private static Block<T>[] Multiply<T>(Block<T>[] f, Block<T>[] g)
        where T : struct, IScalar<T> =>
    [
        .. Enumerable.Range(0, f.Length + g.Length - 1).Select(k => f.Index()
            .Where(term => k - term.Index >= 0 && k - term.Index < g.Length)
            .Select(term => term.Item * g[k - term.Index]).Aggregate((sum, term) => sum + term)),
    ];

    /// <summary>The upper triangular U with a positive diagonal and Uᵀ U = W. Null when the precision is too low.</summary>
    private static Block<BigBall>? Root(Block<BigBall> w, int precision, CancellationToken cancellation)
    {
        if (w.Factor(precision, cancellation) is not { } u)
            return null;

        BigBall[] roots =
            [.. Enumerable.Range(0, w.Rows).Select(i => BigBall.From(Elementary.SquareRoot(u[i, i].Value, precision), precision))];
        return Array.TrueForAll(roots, root => root.IsPositive)
            ? new(w.Rows, w.Rows, (i, j) => j < i ? default : u[i, j] * roots[i].Reciprocal())
            : null;
    }

    /// <summary>Rounds the coefficients that a formula makes of X and K at a precision, and pads them with zeros to this length.</summary>
    private static double[][] Solve<TDomain>(
        Quadratic<Fraction> problem, int length, Func<Block<BigBall>, Block<BigBall>, int, Block<BigBall>[]?> factor,
        CancellationToken cancellation)
        where TDomain : ITimeDomain
    {
        int m = problem.R.Rows;
        double[][] g = [.. Enumerable.Range(0, length).Select(_ => new double[m * m])];
        if (problem.A.Rows == 0)
            _ = Precision.Ladder(m).First(precision => Accept(Block<BigBall>.Zero(0, 0), Block<BigBall>.Zero(m, 0), precision));
        else
            ExactRiccati<TDomain>.TrySolve(problem, Accept, RequireDefinite, cancellation);
        return g;

        bool Accept(Block<BigBall> x, Block<BigBall> gain, int precision) =>
            factor(x, gain, precision)?.Index().All(term => Precision.TryRound<BigBall>(term.Item.Entries, g[term.Index])) == true;

        // The spectrum is positive definite at rest, and so everywhere unless its determinant vanishes.
        bool RequireDefinite() => ExactRiccati<TDomain>.Spectrum(problem, cancellation)!.FirstZero is { } frequency
            ? throw Refusal.IndefiniteSpectrum(frequency, TDomain.IsContinuous)
            : true;
    }
}
