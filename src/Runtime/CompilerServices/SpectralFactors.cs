using System.ComponentModel;

namespace Rootsmith.CompilerServices;

/// <summary>Picks the spectral factor from the solutions of its family. It is not for direct use.</summary>
/// <remarks>
/// For a real solution g, the spectrum is |g|^2 on the imaginary axis or the unit circle. Reflecting a zero of g in that boundary keeps
/// |g| there, so it gives another real solution. Hence the factor exists whenever a real solution does: reflect all the unstable zeros.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SpectralFactors
{
    /// <summary>
    /// The solution with no zeros right of the imaginary axis. Its last unknown, minus the sum of the zeros, is the largest.
    /// </summary>
    public static TReal Stable<TReal, TComplex>(SolveResult<TReal, TComplex> result)
        where TReal : RealSolution
        where TComplex : ComplexSolution
    {
        ArgumentNullException.ThrowIfNull(result);
        int degree = result.Unknowns.Count;
        return Largest(result.Real, degree - 1) ?? throw NoFactor(
            $"{(degree % 2 == 0 ? "" : "-")}(s^{2 * degree} + ... + a0) is negative somewhere on the imaginary axis, "
            + $"where g(s) g(-s) is |g|^2. Check the signs: a0 is {(degree % 2 == 0 ? "b0^2" : "-b0^2")}.");
    }

    /// <summary>The solution with no zeros outside the unit circle. By Jensen's formula, its first unknown is the largest.</summary>
    public static TReal MinimumPhase<TReal, TComplex>(SolveResult<TReal, TComplex> result)
        where TReal : RealSolution
        where TComplex : ComplexSolution
    {
        ArgumentNullException.ThrowIfNull(result);
        TReal factor = Largest(result.Real, 0)
            ?? throw NoFactor("r0 + 2 r1 cos(w) + 2 r2 cos(2w) + ... is negative at some frequency w, so r is not an autocorrelation.");
        return factor[0].Sign > 0 ? factor : throw NoFactor("it is zero, and g0 must be positive.");
    }

    /// <summary>The values of the unknowns, then 1 if the factor is monic.</summary>
    public static IReadOnlyList<AlgebraicNumber> Coefficients(RealSolution factor, bool isMonic)
    {
        ArgumentNullException.ThrowIfNull(factor);
        IEnumerable<AlgebraicNumber> values = factor.Unknowns.Select((_, i) => factor[i]);
        return [.. isMonic ? values.Append(1) : values];
    }

    private static T? Largest<T>(IReadOnlyList<T> solutions, int unknown)
        where T : RealSolution
    {
        // Equal values are common among the other solutions, and slow to compare exactly. The largest has the largest double too.
        double top = solutions.Select(solution => solution[unknown].ToDouble()).DefaultIfEmpty().Max();
        return solutions.Where(solution => solution[unknown].ToDouble() == top).MaxBy(solution => solution[unknown]);
    }

    private static InvalidInputException NoFactor(string cause) => new(ErrorIds.NoSpectralFactor, $"The spectrum has no factor: {cause}");
}
