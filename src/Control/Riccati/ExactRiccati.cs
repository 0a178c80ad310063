using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Control.Spectra;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Regulators;

/// <summary>Runs the attempts of <see cref="RiccatiSolver{TDomain}"/> on an equation with rational entries.</summary>
internal static class ExactRiccati<TDomain>
    where TDomain : ITimeDomain
{
    /// <summary>Offers ever narrower enclosures of the stabilising solution and its gain, until they are accepted.</summary>
    /// <param name="problem">The equation, with one state at least.</param>
    /// <param name="accept">Takes X, K and the precision to go on with.</param>
    /// <param name="exists">Decides whether there is a solution. It is asked once, if hardware arithmetic has not found one.</param>
    /// <param name="cancellation">Stops the call.</param>
    /// <returns>False when there is no solution.</returns>
    public static bool TrySolve(
        Quadratic<Fraction> problem, Func<Block<BigBall>, Block<BigBall>, int, bool> accept, Func<bool> exists,
        CancellationToken cancellation)
    {
        Fraction[] entries = problem.Entries();
        Outcome first = Run<WideBall, Plain>(0);
        if (first == Outcome.Solved || (first == Outcome.Enclosed && Run<BigBall, Plain>(0) == Outcome.Solved))
            return true;

        Outcome second = Run<BigBall, DoubleDouble>(0);
        if (second == Outcome.Solved)
            return true;
        if (first == Outcome.Failed && second == Outcome.Failed && !exists())
            return false;
        return Precision.Ladder(0).Any(precision => Run<BigBall, BigFloat>(precision) == Outcome.Solved);

        Outcome Run<TBall, TPoint>(int precision)
            where TBall : struct, IEnclosure<TBall>
            where TPoint : struct, IApproximation<TPoint>
        {
            int working = 0;
            BigBall Long(TBall ball) => new(ball.ToLong(), working);
            bool Accept(Block<TBall> cost, Block<TBall> gain) => accept(cost.Map(Long), gain.Map(Long), working);
            TBall[] Entries(int bits)
            {
                working = bits;
                return Array.ConvertAll(entries, entry => entry.Enclose<TBall>(bits));
            }

            return Attempt<TDomain, TBall, TPoint>.Run(
                new(problem.B.Rows, problem.B.Columns, Entries, Accept), new(precision, cancellation));
        }
    }

    /// <summary>The spectrum of <see cref="Hamiltonian"/>, or null when it is zero at every frequency.</summary>
    public static ExactSpectrum<TDomain>? Spectrum(Quadratic<Fraction> problem, CancellationToken cancellation)
    {
        var (integers, denominator) = Fraction.Scaled(problem.Entries(), cancellation);
        BigFloat[] spectrum = Hamiltonian.Spectrum<TDomain>(
            new(integers, problem.B.Rows, problem.B.Columns), Fraction.Integer(denominator), cancellation);
        return Array.TrueForAll(spectrum, c => c.IsZero) ? null : new(spectrum, cancellation);
    }

    /// <summary>Whether no eigenvalue of the Hamiltonian lies on the boundary of the stable region, decided exactly.</summary>
    public static bool HasClearBoundary(Quadratic<Fraction> problem, CancellationToken cancellation) =>
        Spectrum(problem, cancellation) is { FirstZero: null };
}
