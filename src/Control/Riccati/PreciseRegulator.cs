using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Control.Spectra;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Riccati;

/// <summary>
/// Solves any regulator problem that has a solution, and names the cause when it has none. The controllable part and its spectrum are
/// found exactly; everything after the spectral factor is a closed formula on enclosures.
/// </summary>
internal static class PreciseRegulator
{
    // The work grows with the fifth power of the order or faster, and cannot be cancelled. This many states take minutes.
    private const int MaxOrder = 128;

    public static void Solve<TDomain>(Plant<double> plant, Regulator<double> result, Wording wording)
        where TDomain : ITimeDomain
    {
        int n = plant.Order;
        if (n > MaxOrder)
            throw Refusal.TooLarge("Hardware arithmetic could not certify an answer, and for exact arithmetic the order", MaxOrder);

        BigFloat[] a = BigFloat.From(plant.A), b = BigFloat.From(plant.B), given = BigFloat.From(plant.Q);
        BigFloat[] q = [.. given.Zip(Matrix.Transposed(given, n), (upper, lower) => (upper + lower) * BigFloat.From(0.5))];
        var part = ControllablePart.Of(a, b);
        if (!Modes.AreStable<TDomain>(part.FixedModes))
            throw Refusal.UnstableFixedMode<TDomain>(Modes.LeastStable<TDomain>(part.FixedModes), wording);

        BigFloat r = BigFloat.From(plant.R);
        BigFloat[] form = part.Weigh(q, r);
        ExactSpectrum<TDomain> spectrum = PositiveSpectrum<TDomain>(form, part.Denominator.Length, wording);
        foreach (int precision in Precision.Ladder(4 * n))
        {
            var balls = new Plant<BigBall>(
                BigBall.From(a, precision), BigBall.From(b, precision), BigBall.From(q, precision), BigBall.From([r], precision)[0]);
            Regulator<BigBall> reduced = Regulator.Allocate<BigBall>(part.Order), full = Regulator.Allocate<BigBall>(n);
            if (TryEnclose(spectrum, part.Denominator, form, reduced, precision)
                && TryLift<TDomain>(balls, part, reduced, full, precision)
                && full.TryRound(result))
            {
                return;
            }
        }
    }

    /// <summary>The spectrum of a cost Φ of the given size; a refusal unless it is positive at every frequency.</summary>
    public static ExactSpectrum<TDomain> PositiveSpectrum<TDomain>(BigFloat[] form, int size, Wording wording)
        where TDomain : ITimeDomain
    {
        var coefficients = new BigFloat[size];
        ReturnDifference.AddSpectrum<TDomain, BigFloat>(form, coefficients);
        if (Array.TrueForAll(coefficients, c => c.IsZero))
            throw Refusal.IndefiniteCost<TDomain>((0, Math.PI), wording);

        var spectrum = new ExactSpectrum<TDomain>(coefficients);
        if (spectrum.NegativeBand is { } band)
            throw Refusal.IndefiniteCost<TDomain>(band, wording);
        return spectrum.FirstZero is { } frequency ? throw Refusal.FreeBoundaryMode<TDomain>(frequency, wording) : spectrum;
    }

    /// <summary>The regulator in the coordinates of <see cref="ReturnDifference"/>; false when the precision is too low.</summary>
    public static bool TryEnclose<TDomain>(
        ExactSpectrum<TDomain> spectrum, BigFloat[] d, BigFloat[] form, Regulator<BigBall> regulator, int precision)
        where TDomain : ITimeDomain
    {
        if (spectrum.EncloseFactor(precision) is not { } factor || !factor[TDomain.IsContinuous ? ^1 : 0].IsPositive)
            return false;

        // A discrete spectrum of lower degree means closed-loop poles at the origin.
        Array.Resize(ref factor, d.Length);
        ReturnDifference.Solve<TDomain, BigBall>(BigBall.From(d, precision), BigBall.From(form, precision), factor, regulator);
        return true;
    }

    private static bool TryLift<TDomain>(
        Plant<BigBall> plant, ControllablePart part, Regulator<BigBall> reduced, Regulator<BigBall> full, int precision)
        where TDomain : ITimeDomain
    {
        int n = plant.Order;
        if (RightInverse.Enclose(BigBall.From(part.Numerators, precision), n) is not { } inverse)
            return false;

        Coefficients.Multiply([.. reduced.Polynomial], BigBall.From(part.FixedModes, precision)).CopyTo(full.Polynomial);
        Matrix.AddProduct<BigBall>(inverse, reduced.Gain, full.Gain, part.Order);
        if (part.Order == n)
        {
            Matrix.AddProduct<BigBall>(Matrix.Product(inverse, [.. reduced.Cost], n), Matrix.Transposed(inverse, n), full.Cost, n);
            return Feedback.FromCost<TDomain, BigBall>(plant, new(new BigBall[n], full.Cost, default, full.Update)).IsPositive;
        }

        // The gain is optimal on the controllable states. The cost of any such gain is right in the rows that b reaches, so the best
        // answer to it is the optimal gain, and the cost of that is the solution.
        return PreciseLyapunov.TryEnclose<TDomain>(plant, full)
            && Feedback.FromCost<TDomain, BigBall>(plant, full).IsPositive
            && PreciseLyapunov.TryEnclose<TDomain>(plant, full);
    }
}
