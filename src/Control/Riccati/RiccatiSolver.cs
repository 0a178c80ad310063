using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Control.Spectra;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Control.Regulators;

/// <summary>
/// The one engine for regulators and filters in state space. It makes the same <see cref="Attempt{TDomain, TBall, TPoint}"/> in ever
/// longer arithmetic. Failure proves nothing, so before the costly attempts it decides exactly whether there can be a solution.
/// </summary>
internal static class RiccatiSolver<TDomain>
    where TDomain : ITimeDomain
{
    // Twice the bits of a DoubleDouble and some more: a shorter step up would rarely succeed where that has failed.
    private const int FirstLongPrecision = 256;

    // With indefinite weights the exact tests leave one cause open, a solution that is infinite. This is four times the span of the
    // exponents of doubles, so a finite solution that needs more bits is as good as infinite.
    private const int IndefiniteLimit = 8192;

    /// <summary>The doubles of scratch that the attempt in hardware arithmetic takes at most, which the allocation tests confirm.</summary>
    public static int WorkspaceLength(int n, int m) => 34 * n * n + 34 * n * m + 8 * m * m + 16 * (n + m);

    /// <summary>Writes the wanted parts other than the polynomial, or throws a refusal.</summary>
    public static void Solve(
        Plant<double> plant, Regulator<double> result, Purpose purpose, Workspace workspace, CancellationToken cancellation)
    {
        Outcome outcome = TryInDoubles(plant, result, workspace, cancellation);
        if (outcome == Outcome.Solved)
            return;

        if (outcome == Outcome.Failed)
            RequireStabilisable(plant, purpose.Wording(), cancellation);
        Outcome wider = Attempt<TDomain, BigBall, DoubleDouble>.Run(plant, result, new(0, cancellation), default);
        if (wider == Outcome.Solved)
            return;

        bool exists = outcome == Outcome.Enclosed || wider == Outcome.Enclosed;
        if (!exists)
            RequireClearBoundary(plant, purpose, cancellation);
        for (int precision = FirstLongPrecision; precision <= Precision.Limit; precision *= 2)
        {
            outcome = Attempt<TDomain, BigBall, BigFloat>.Run(plant, result, new(precision, cancellation), default);
            if (outcome == Outcome.Solved)
                return;

            exists |= outcome == Outcome.Enclosed;
            if (!exists && purpose == Purpose.Equation && precision >= IndefiniteLimit)
                throw Refusal.NoFiniteSolution(precision);
        }

        throw Refusal.PrecisionLimit(Precision.Limit);
    }

    /// <summary>Iterates in doubles. If the residual in two doubles is too short for some entry, only the residual is lengthened.</summary>
    public static Outcome TryInDoubles(Plant<double> plant, Regulator<double> result, Workspace workspace, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var effort = new Effort(0, cancellation);
        Outcome outcome = Attempt<TDomain, WideBall, Plain>.Run(plant, result, effort, workspace);
        return outcome == Outcome.Enclosed && Attempt<TDomain, BigBall, Plain>.Run(plant, result, effort, workspace) == Outcome.Solved
            ? Outcome.Solved
            : outcome;
    }

    private static void RequireStabilisable(Plant<double> plant, Wording wording, CancellationToken cancellation)
    {
        IntegerPolynomial modes = FixedModes.Of(plant, cancellation);
        if (!Zeros.AreStable<TDomain>(modes, cancellation))
            throw Refusal.UnstableFixedMode(Zeros.LeastStable<TDomain>(modes, cancellation), TDomain.IsContinuous, wording);
    }

    private static void RequireClearBoundary(Plant<double> plant, Purpose purpose, CancellationToken cancellation)
    {
        // In continuous time the last coefficient is det R.
        BigFloat[] spectrum = Hamiltonian.Spectrum<TDomain>(plant, cancellation);
        Wording wording = purpose.Wording();
        if (TDomain.IsContinuous ? spectrum[^1].IsZero : Array.TrueForAll(spectrum, c => c.IsZero))
            throw Refusal.SingularPrice(TDomain.IsContinuous, wording);

        if (purpose != Purpose.Equation)
        {
            bool isPlain = !plant.Cross.ContainsAnyExcept(0.0) && Weights.IsDefinite(plant.R, plant.Inputs, default, cancellation);
            Hamiltonian.RequirePositive<TDomain>(spectrum, isPlain ? wording : wording.ForCoupledWeights(), cancellation);
        }
        else if (new ExactSpectrum<TDomain>(spectrum, cancellation).FirstZero is { } frequency)
        {
            throw Refusal.BoundaryEigenvalue(frequency, TDomain.IsContinuous);
        }
    }
}
