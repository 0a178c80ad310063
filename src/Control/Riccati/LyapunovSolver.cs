using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Control.Regulators;

/// <summary>
/// Solves Aᵀ X + X A + Q = 0, or Aᵀ X A - X + Q = 0. A stable A that is too ill-conditioned for <see cref="LyapunovRefinement{TDomain}"/>
/// gives a Riccati equation with no inputs.
/// </summary>
internal static class LyapunovSolver<TDomain>
    where TDomain : ITimeDomain
{
    public static void Solve(Plant<double> plant, Span<double> x, CancellationToken cancellation)
    {
        if (LyapunovRefinement<TDomain>.TrySolve(plant, x, cancellation))
            return;

        int n = plant.Order;
        Outcome outcome = RiccatiSolver<TDomain>.TryInDoubles(plant, new(default, x), default, cancellation);
        if (outcome == Outcome.Solved)
            return;

        bool isStable = outcome == Outcome.Enclosed;
        IntegerPolynomial characteristic = isStable ? default : PencilDeterminant.Characteristic(BigFloat.From(plant.A), n, cancellation);
        if (isStable || Zeros.AreStable<TDomain>(characteristic, cancellation))
        {
            RiccatiSolver<TDomain>.Solve(plant, new(default, x), Purpose.Regulator, default, cancellation);
            return;
        }

        if (Zeros.MirroredPart<TDomain>(characteristic, cancellation) is { Degree: > 0 } mirrored)
            throw Refusal.MirroredModes(Zeros.LeastStable<TDomain>(mirrored, cancellation), TDomain.IsContinuous);

        foreach (int precision in Precision.Ladder(4 * n))
        {
            if (Enclose(plant, characteristic, precision, cancellation) is { } balls && Precision.TryRound<BigBall>(balls, x))
                return;
        }
    }

    /// <summary>
    /// A closed formula, for any A. With χ its characteristic polynomial, adj(sI - A) = Σ M[j] s^j and G = -Aᵀ, the theorem of Cayley and
    /// Hamilton gives χ(G) X = Σ G^j Q M[j]. In discrete time G = Aᵀ, and both polynomials are reversed.
    /// Null when the precision is too low.
    /// </summary>
    private static BigBall[]? Enclose(Plant<double> data, IntegerPolynomial characteristic, int precision, CancellationToken cancellation)
    {
        int n = data.Order;
        var plant = new Plant<BigBall>(new BigBall[data.Entries.Length], n, 0);
        data.CopyTo(plant, precision);
        BigBall[] a = [.. plant.A], q = [.. plant.Q], chi = [.. characteristic.Select(c => new BigBall(Ball.Exact(c), precision))];

        // Both sides of the formula are linear in χ, so it need not be monic.
        var terms = new BigBall[n][];
        for (int j = n; j > 0; j--)
        {
            terms[j - 1] = j == n ? new BigBall[n * n] : Matrix.Product(terms[j], a, n, cancellation);
            Matrix.AddMultiple<BigBall>(chi[j], q, terms[j - 1]);
        }

        if (!TDomain.IsContinuous)
        {
            Array.Reverse(terms);
            Array.Reverse(chi);
        }

        BigBall[] g = [.. Matrix.Transposed(a, n).Select(entry => TDomain.IsContinuous ? -entry : entry)];
        BigBall[] left = new BigBall[n * n], right = new BigBall[n * n];
        Matrix.AddToDiagonal(left, chi[n], n);
        for (int j = n - 1; j >= 0; j--)
        {
            left = Matrix.Product(g, left, n, cancellation);
            Matrix.AddToDiagonal(left, chi[j], n);
            Matrix.AddProduct<BigBall>(g, right, terms[j], n, cancellation);
            right = terms[j];
        }

        if (!Matrix.TryInvert<BigBall>(left, n, cancellation))
            return null;

        BigBall[] x = Matrix.Product(left, right, n, cancellation);
        Matrix.MirrorLower<BigBall>(x, n);
        return x;
    }
}
