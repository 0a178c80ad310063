using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Control.Systems;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Synthesis;

/// <summary>Finds a controller in doubles whose own loop with the plant, closed exactly, is stable and has a norm below γ.</summary>
internal static class VerifiedController
{
    // A design for this many times the optimum is the H2 controller to a dozen digits, and a higher γ only makes the equations harder.
    private const double Loosest = 1e6;

    // The central controller comes close to its γ. If rounding takes it past, a design for part of the way from the optimum leaves room.
    private static readonly double[] Shares = [1, 0.5, 0.125];

    public static Realization<Fraction> Find(StandardPlant plant, double gamma, CancellationToken cancellation)
    {
        var search = new GammaSearch(plant, cancellation);
        if (Verified(search.Tests().First()(Ball.From(gamma)), 0) is { } quick)
            return quick;

        double optimum = search.Optimum(), room = optimum == 0 ? gamma : Math.Min(gamma - optimum, Loosest * optimum);
        if (room <= 0)
            throw Refusal.GammaTooLow(gamma, optimum);

        foreach (double share in Shares)
        {
            // The first arithmetic that decides this γ may have too few digits left for the controller. The next one has enough.
            Ball goal = Ball.From(optimum) + Ball.From(room) * Ball.From(share);
            foreach (Verdict verdict in search.Tests().Select(test => test(goal)).Where(verdict => verdict is not Verdict.Unknown).Take(2))
            {
                // The nudge stays a small part of the distance from the optimum.
                double nudge = share == 1 ? 0 : share * room / (optimum + room) / plant.Given.D.Entries.Length / 8;
                if (Verified(verdict, nudge) is { } controller)
                    return controller;
            }
        }

        throw Refusal.FragileController(gamma, optimum);

        Realization<Fraction>? Verified(Verdict verdict, double nudge) =>
            (verdict as Verdict.Reached)?.Controller(nudge) is { } controller && plant.Given.Close(controller, 0, cancellation) is { } loop
            && (plant.IsSampled ? Meets<DiscreteTime>(loop) : Meets<ContinuousTime>(loop)) ? controller : null;

        bool Meets<TDomain>(Realization<Fraction> loop)
            where TDomain : ITimeDomain =>
                Modes.AreStable<TDomain>(loop.A, cancellation) && Norms<TDomain>.IsBelow(loop, gamma, cancellation);
    }
}
