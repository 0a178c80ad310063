using System.Runtime.CompilerServices;
using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Control.Synthesis;
using Rootsmith.Matrices;

namespace Rootsmith.Control;

// The low priority keeps calls with null or [] on the forms for one channel.
public static partial class Spectral
{
    // Of the size of the numbers around it, a coefficient may miss its symmetry by this much, which is some thousands of roundings.
    private const double Asymmetry = 1e-12;

    /// <summary>
    /// Finds the matrices g of minimum phase with Σ g[i]ᵀ g[i+k] = r[k], where g[0] is upper triangular with a positive diagonal.
    /// </summary>
    /// <param name="r">Square matrices of one size, from lag 0. The first is symmetric, up to rounding.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <returns>As many matrices as <paramref name="r"/> has, in ascending powers of the delay.</returns>
    /// <exception cref="InvalidInputException">
    /// The spectrum is not positive definite at some frequency, or a size or a number is not valid.
    /// </exception>
    /// <exception cref="LimitExceededException">The degree times the number of channels is above 256.</exception>
    [OverloadResolutionPriority(-1)]
    public static double[][,] FactorDiscrete(double[][,] r, CancellationToken cancellationToken = default)
    {
        Block<Fraction>[] lags = Read(r, nameof(r));
        lags[0] = Symmetrized(lags[..1], 0, nameof(r));
        if (lags[0].Rows > 1)
            return Array.ConvertAll(MatrixFactor.Discrete(lags, cancellationToken), term => Dense.ToArray(term, lags[0].Rows));

        double[] g = [.. r.Select(lag => lag[0, 0])];
        Factor<DiscreteTime>(g, g, nameof(r), cancellationToken);
        return Array.ConvertAll(g, term => new[,] { { term } });
    }

    /// <summary>
    /// Finds the matrices g with g(-s)ᵀ g(s) = f[0] + f[1] s + f[2] s² + ..., where det g(s) has only stable zeros, and g[0] is upper
    /// triangular with a positive diagonal.
    /// </summary>
    /// <param name="f">
    /// Square matrices of one size, for every power of s and not only the even ones. Those of even powers are symmetric and the others
    /// skew, up to rounding.
    /// </param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <returns>The coefficients of g in ascending powers of s.</returns>
    /// <inheritdoc cref="FactorDiscrete(double[][,], CancellationToken)" path="/exception"/>
    [OverloadResolutionPriority(-1)]
    public static double[][,] FactorContinuous(double[][,] f, CancellationToken cancellationToken = default)
    {
        Block<Fraction>[] given = Read(f, nameof(f)), terms = [.. given.Select((_, k) => Symmetrized(given, k, nameof(f)))];
        if (terms[0].Rows > 1)
            return Array.ConvertAll(MatrixFactor.Continuous(terms, cancellationToken), term => Dense.ToArray(term, terms[0].Rows));

        double[] g = [.. f.Where((_, k) => k % 2 == 0).Select(term => term[0, 0])];
        return Array.ConvertAll(g[..Factor<ContinuousTime>(g, g, nameof(f), cancellationToken)], term => new[,] { { term } });
    }

    private static Block<Fraction>[] Read(double[][,] matrices, string name)
    {
        ArgumentNullException.ThrowIfNull(matrices, name);
        if (matrices.Length == 0)
            throw Refusal.Size($"{name} has no coefficients.");

        int m = Check.Order(Check.Square(matrices[0], $"{name}[0]"), $"{name}[0]", "channel");
        return [.. matrices.Select((matrix, k) =>
        {
            Check.Finite(Check.Shaped(matrix, m, m, $"{name}[{k}]", $"the size of {name}[0]"), $"{name}[{k}]", m);
            return Block.Exact(Dense.Entries(matrix), m, m);
        })];
    }

    /// <summary>The symmetric part of a coefficient, or for an odd power the skew part.</summary>
    private static Block<Fraction> Symmetrized(Block<Fraction>[] terms, int power, string name)
    {
        Block<Fraction> term = terms[power], part = power % 2 == 0 ? term.Symmetric : term - term.Symmetric;
        double Size(int i) => Math.Sqrt(terms.Take(Math.Max(power - 2, 0)..(power + 3)).Max(near => Math.Abs(near[i, i].ToDouble())));
        for (int at = 0; at < term.Entries.Length; at++)
        {
            var (i, j) = Math.DivRem(at, term.Rows);
            double entry = term[i, j].ToDouble();
            if (Math.Abs(entry - part[i, j].ToDouble()) > Asymmetry * (Math.Abs(entry) + Size(i) * Size(j)))
                throw Refusal.AsymmetricSpectrum(name, power, (i, j), entry, term[j, i].ToDouble());
        }

        return part;
    }
}
