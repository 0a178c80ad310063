using Rootsmith.Control.Model;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Spectra;

/// <summary>
/// Encloses the factor of a positive spectrum with hardware arithmetic, in O(n²) and without allocating.
/// </summary>
/// <remarks>
/// A factor g + d satisfies 2 B(g + d/2, d) = spectrum - B(g, g). Solving that for d over a whole box around g, and finding the
/// solutions inside the box, proves by Brouwer's theorem that the box holds a factor. The same elimination proves all of the box stable,
/// and the stable factor is unique.
/// </remarks>
internal static class FastFactor
{
    // A step that changes only bit 18 leaves about 36 right, and the first refinement doubles that again, past the 53 that are needed.
    private const int SettledBits = 18;

    // Far from the factor a step gains about one bit, so doubles have nothing more to give after 64. Most proofs take one or two rounds.
    private const int Steps = 64, Refinements = 5;

    /// <summary>In doubles: four lists of points, and in a refinement one of wide balls, two of balls and one of radii.</summary>
    public static int WorkspaceLength(int length) => 12 * length;

    /// <summary>Whether the factor could be enclosed, with each radius at most <paramref name="tolerance"/> times its centre.</summary>
    public static bool TryEnclose<TDomain>(ReadOnlySpan<WideBall> spectrum, Span<WideBall> factor, double tolerance, Workspace workspace)
        where TDomain : ITimeDomain
    {
        int length = spectrum.Length;
        Span<Plain> plain = workspace.Take<Plain>(4 * length), rounded = plain[..length], g = plain.Slice(length, length);
        for (int i = 0; i < length; i++)
            rounded[i] = new(spectrum[i].High);
        TDomain.Guess<Plain>(rounded, g);
        if (!WilsonIteration.TryConverge<TDomain, Plain>(rounded, g, plain[(2 * length)..], SettledBits, Steps))
            return false;

        for (int i = 0; i < length; i++)
            factor[i] = WideBall.From(g[i].Value);
        for (int refinement = 0; refinement < Refinements; refinement++)
        {
            if (Refine<TDomain>(spectrum, factor, plain, workspace) && IsWithin(factor, tolerance))
                return true;
        }

        return false;
    }

    /// <summary>One Newton step on the centres. True when the new radii are proved; otherwise they are a hint for the next box.</summary>
    private static bool Refine<TDomain>(ReadOnlySpan<WideBall> spectrum, Span<WideBall> factor, Span<Plain> plain, Workspace workspace)
        where TDomain : ITimeDomain
    {
        int length = spectrum.Length;
        Span<Plain> table = plain[..length], estimate = plain.Slice(length, length);
        Span<WideBall> residual = workspace.Take<WideBall>(length);
        Span<DoubleBall> box = workspace.Take<DoubleBall>(length), doubleStep = workspace.Take<DoubleBall>(length);
        Span<double> reach = workspace.Take<double>(length);
        for (int i = 0; i < length; i++)
            (residual[i], reach[i], factor[i]) = (spectrum[i], factor[i].Radius, factor[i].Centre());
        TDomain.SubtractSquare<WideBall>(factor, residual);

        for (int i = 0; i < length; i++)
            (table[i], estimate[i], doubleStep[i]) = (new(factor[i].High), new(residual[i].High), residual[i].ToBall());
        if (!TDomain.TrySolve(table, estimate))
            return false;

        for (int i = 0; i < length; i++)
        {
            reach[i] = 2 * reach[i] + Math.Abs(estimate[i].Value) + DoubleBall.Unit * Math.Abs(factor[i].High);
            box[i] = factor[i].Widen(reach[i]).ToBall();
        }

        bool solved = TDomain.TrySolve(box, doubleStep), inside = solved;
        for (int i = 0; i < length; i++)
        {
            inside &= doubleStep[i].Bound <= 2 * reach[i];
            WideBall step = solved ? WideBall.From(doubleStep[i]) : WideBall.From(estimate[i].Value);
            factor[i] = WideBall.MultiplyAdd(WideBall.From(0.5), step, factor[i]);
        }

        return inside;
    }

    private static bool IsWithin(ReadOnlySpan<WideBall> factor, double tolerance)
    {
        foreach (WideBall coefficient in factor)
        {
            if (!(coefficient.Radius <= tolerance * Math.Abs(coefficient.High)))
                return false;
        }

        return true;
    }
}
