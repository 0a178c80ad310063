using Rootsmith;

namespace SpectralFactor;

/// <summary>The equations for a monic cubic g with g(s) g(-s) = -(s^6 + a4 s^4 + a2 s^2 + a0), written by hand.</summary>
[PolynomialSystem("""
    unknowns: b0, b1, b2
    parameters: a0, a2, a4
    b0^2 + a0 = 0
    b1^2 - 2*b0*b2 = a2
    b2^2 - 2*b1 + a4 = 0
    """)]
internal static partial class Spectral3;

/// <summary>The same problem at degree 6, with the equations left to the attribute.</summary>
[SpectralFactorization(Degree = 6)]
internal static partial class Spectral6;

/// <summary>Prints a stable factor of each degree.</summary>
internal static class Spectra
{
    public static void Print()
    {
        // The sum of the zeros is -b2, so the largest b2 belongs to the factor with all its zeros on the left.
        var result = Spectral3.Solve(a0: -64, a2: 84, a4: -21);
        Print($"Stable factor of -(s^6 - 21 s^4 + 84 s^2 - 64), among {result}", result.Real.MaxBy(solution => solution.B2)!);

        Print("Stable factor of s^12 + 1, the Butterworth polynomial", Spectral6.Factor(a0: 1, a2: 0, a4: 0, a6: 0, a8: 0, a10: 0));
    }

    private static void Print(string title, RealSolution factor)
    {
        Console.WriteLine($"{title}:");
        foreach (string name in factor.Unknowns)
            Console.WriteLine($"  {name} = {factor[name]:G30}");
        Console.WriteLine();
    }
}
