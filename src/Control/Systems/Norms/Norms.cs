using Rootsmith.Control.Model;
using Rootsmith.Control.Regulators;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Systems;

/// <summary>What Lyapunov and Riccati equations say about the size of a stable system.</summary>
internal static class Norms<TDomain>
    where TDomain : ITimeDomain
{
    /// <summary>The root of the trace of Bᵀ X B + Dᵀ D, where X is the observability Gramian.</summary>
    public static double H2(Realization<Fraction> system, CancellationToken cancellation)
    {
        if (TDomain.IsContinuous && !system.D.IsZero)
            return double.PositiveInfinity;

        // No ball shows that the part of the states is exactly zero, but then none of them is both reached and seen.
        Fraction direct = (system.D.Transposed * system.D).Trace;
        Ball square = direct.Enclose<BigBall>(WideBall.Bits).Value;
        if (Structure.Minimal(system, cancellation).Order > 0)
            ExactRiccati<TDomain>.TrySolve(Quadratic.Game(system.Part(.., ..0), 0, default), Accept, () => true, cancellation);

        return Frequencies.Round(Elementary.SquareRoot(square));

        bool Accept(Block<BigBall> gramian, Block<BigBall> _, int precision)
        {
            Block<BigBall> b = system.B.Enclose<BigBall>(precision);
            square = ((b.Transposed * gramian * b).Trace + direct.Enclose<BigBall>(precision)).Value;
            return square.Sign > 0 && new BigBall(Elementary.SquareRoot(square)).IsTight;
        }
    }

    /// <summary>
    /// Whether the peak gain is below γ, decided exactly. It is if the gain is below γ at one frequency and equals γ at none. Such a
    /// frequency would be an eigenvalue of the Hamiltonian on the boundary, which a stabilising solution rules out (the bounded real
    /// lemma).
    /// </summary>
    public static bool IsBelow(Realization<Fraction> system, double gamma, CancellationToken cancellation)
    {
        Quadratic<Fraction> game = Quadratic.Game(system, system.Inputs, Fraction.From(gamma));
        if ((-game.R).Factor(0, cancellation) is null)
            return false;
        if (system.Order == 0)
            return true;

        // In discrete time D is not the gain at any frequency, and it is R + Bᵀ X B that has the signs of the spectrum.
        bool isBelow = true;
        return ExactRiccati<TDomain>.TrySolve(game, Accept, Exists, cancellation) && isBelow;

        bool Accept(Block<BigBall> x, Block<BigBall> _, int precision)
        {
            Block<BigBall> b = game.B.Enclose<BigBall>(precision), weight = game.R.Enclose<BigBall>(precision) + b.Transposed * x * b;
            bool? isDefinite = TDomain.IsContinuous ? true : Definiteness.Of<BigBall, BigFloat>(-weight, new(precision, cancellation));
            isBelow = isDefinite == true;
            return isDefinite is not null;
        }

        bool Exists() => ExactRiccati<TDomain>.HasClearBoundary(game, cancellation);
    }
}
