using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Riccati;

/// <summary>The cost of a stabilising gain, in closed form.</summary>
internal static class PreciseLyapunov
{
    /// <summary>
    /// Encloses the cost matrix P of a gain whose closed loop F has the given characteristic polynomial χ; false when the precision is too
    /// low. With W = Q + r kᵀk and G = -Fᵀ, Cayley and Hamilton give χ(G) P = Σ G^j W M[j], where adj(sI - F) = Σ M[j] s^j.
    /// In discrete time G = Fᵀ, and both polynomials are reversed.
    /// </summary>
    public static bool TryEnclose<TDomain>(Plant<BigBall> plant, Regulator<BigBall> regulator)
        where TDomain : ITimeDomain
    {
        int n = plant.Order;
        BigBall[] f = new BigBall[n * n], weight = [.. plant.Q], chi = [.. regulator.Polynomial];
        Feedback.CloseLoop(plant, regulator.Gain, f);
        ReturnDifference.AddSquare<BigBall>(plant.R, regulator.Gain, weight);

        var terms = new BigBall[n][];
        terms[n - 1] = weight;
        for (int j = n - 1; j > 0; j--)
        {
            terms[j - 1] = Matrix.Product(terms[j], f, n);
            Matrix.AddMultiple<BigBall>(chi[j], weight, terms[j - 1]);
        }

        if (!TDomain.IsContinuous)
        {
            Array.Reverse(terms);
            Array.Reverse(chi);
        }

        BigBall[] g = [.. Matrix.Transposed(f, n).Select(entry => TDomain.IsContinuous ? -entry : entry)];
        BigBall[] left = new BigBall[n * n], right = new BigBall[n * n];
        Matrix.AddToDiagonal(left, chi[n], n);
        for (int j = n - 1; j >= 0; j--)
        {
            left = Matrix.Product(g, left, n);
            Matrix.AddToDiagonal(left, chi[j], n);
            Matrix.AddProduct<BigBall>(g, right, terms[j], n);
            right = terms[j];
        }

        if (RightInverse.Enclose(left, n) is not { } inverse)
            return false;

        Matrix.Product(inverse, right, n).CopyTo(regulator.Cost);
        return true;
    }
}
