using Rootsmith.Control.Model;
using Rootsmith.Control.Regulators;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Synthesis;

/// <summary>
/// The central controller of theorem 17.1 in Zhou, Doyle and Glover, with projections in place of their normalised D12 and D21.
/// Nothing here needs to be trusted, since the loop is verified after rounding.
/// </summary>
internal static class CentralController<T>
    where T : struct, IApproximation<T>
{
    /// <param name="plant">The problem.</param>
    /// <param name="p">Its continuous form.</param>
    /// <param name="gamma">γ.</param>
    /// <param name="bounded">U and V of <see cref="GammaTest{TBall, TPoint, TLong}"/>, in the same units.</param>
    /// <param name="nudge">A small share of the feedthrough's free range to add to it, where the central one leaves u undetermined.</param>
    /// <param name="effort">The precision.</param>
    public static Realization<Fraction>? Round(
        StandardPlant plant, Realization<T> p, T gamma, (Block<T> U, Block<T> V) bounded, double nudge, Effort effort)
    {
        bool isSingular = false;
        Range z = ..^plant.Measurements, y = ^plant.Measurements.., w = ..^plant.Controls, u = ^plant.Controls..;
        Block<T> Inverse(Block<T> m) => m.Inverse(effort.Precision, effort.Cancellation) is { } inverse ? inverse : Fail(m);
        Block<T> IdentityLess(Block<T> m) => (-m).PlusDiagonal(T.From(1));
        Block<T> Gain(Block<T> solution, bool isFilter)
        {
            var (system, disturbances) = plant.Side(p, isFilter);
            Quadratic<T> game = Quadratic.Game(system, disturbances, gamma);
            return -(Inverse(game.R) * (game.S.Transposed + gamma * (game.B.Transposed * solution)));
        }

        // These are X and Y over γ.
        Block<T> cost = bounded.U * Inverse(IdentityLess(T.From(2) * bounded.U));
        Block<T> spread = bounded.V * Inverse(IdentityLess(T.From(2) * bounded.V));
        Block<T> f = Gain(cost, isFilter: false), l = Gain(spread, isFilter: true).Transposed;

        // The feedthrough is the central solution of Parrott's problem, to keep D11 + D12 D D21 below γ.
        Block<T> d11 = p.D[z, w], d12 = p.D[z, u], d21 = p.D[y, w];
        Block<T> left = Inverse(d12.Transposed * d12) * d12.Transposed, right = d21.Transposed * Inverse(d21 * d21.Transposed);
        Block<T> corner = IdentityLess(d12 * left) * d11 * IdentityLess(right * d21);
        Block<T> completed = d11 + d11 * corner.Transposed * Inverse((-(corner * corner.Transposed)).PlusDiagonal(gamma * gamma)) * d11;
        Block<T> d = -(left * (completed + new Block<T>(d11.Rows, d11.Columns, (i, j) => gamma * T.From(nudge / (1 + i + j)))) * right);

        Block<T> seen = p.C[y, ..] + d21 * f[w, ..];
        Block<T> b = Inverse(IdentityLess(spread * cost)) * ((p.B[.., u] + l[.., z] * d12) * d - l[.., y]);
        var central = new Realization<T>(p.A + p.B * f - b * seen, b, f[u, ..] - d * seen, d);

        // So far the measurements had no feedthrough from the controls, so the controller must subtract D22 u from them.
        Realization<T>? k = central.Feedback(new(p.D[y, u]), effort.Precision, effort.Cancellation);
        if (k is not null && plant.IsSampled)
            k = k.ToDisc(Inverse(IdentityLess(k.A)));
        if (k is null || isSingular)
            return null;

        k = k with { D = k.D + plant.Shift.Map(gain => T.From(gain.ToDouble())) };
        Realization<Plain> rounded = k.Map(entry => new Plain(entry.ToDouble()));
        return rounded.Entries().All(entry => double.IsFinite(entry.Value)) ? rounded.Map(entry => Fraction.From(entry.Value)) : null;

        Block<T> Fail(Block<T> m)
        {
            isSingular = true;
            return m;
        }
    }
}
