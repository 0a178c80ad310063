using Rootsmith.Control.Model;
using Rootsmith.Control.Regulators;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Systems;

/// <summary>The eigenvalues of an exact matrix: from a proof in hardware arithmetic if one is found, else from its polynomial.</summary>
internal static class Modes
{
    public static Complex[] All(Block<Fraction> a, CancellationToken cancellation) =>
        a.Rows == 0 ? []
        : Eigenvalues.Enclose(a.Enclose<WideBall>(0).Entries, a.Rows, Zeros.IsTight, cancellation) is { } balls
            && balls.TrueForAll(Zeros.IsTight) ? Zeros.Round(balls)
        : Zeros.All(Structure.Characteristic(a, cancellation), cancellation);

    public static bool AreStable<TDomain>(Block<Fraction> a, CancellationToken cancellation)
        where TDomain : ITimeDomain
    {
        if (a.Rows == 0)
            return true;

        Block<WideBall> balls = a.Enclose<WideBall>(0);
        int[] units = Similarity.Balance(balls.Centres(), a.Rows, floor: 0);
        Block<WideBall> balanced = new(a.Rows, a.Rows, (i, j) => balls[i, j].ScaleB(units[j] - units[i]));
        return Stability<TDomain, Plain>.IsProved(balanced, new(0, cancellation))
            || Stability<TDomain, DoubleDouble>.IsProved(balanced, new(0, cancellation))
            || Zeros.AreStable<TDomain>(Structure.Characteristic(a, cancellation), cancellation);
    }
}
