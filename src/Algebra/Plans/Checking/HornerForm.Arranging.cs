using Rootsmith.Polynomials;

namespace Rootsmith.Plans;

internal sealed partial class HornerForm
{
    /// <summary>The name of the variable of the minimal polynomial. No text can declare it.</summary>
    public const string T = "#t";

    // Exponents below 2^2 are written out, as in x x x, so that they share more factors. Larger ones use repeated squares.
    private const int FirstSquare = 2;

    /// <param name="polynomials">Each is scaled to integer coefficients.</param>
    /// <param name="coordinates">The position of each numerator of the point, by name.</param>
    /// <param name="parameters">The position of each parameter, by name.</param>
    /// <param name="cancellation">Stops the arranging.</param>
    public static HornerForm Of(
        IReadOnlyList<Polynomial> polynomials,
        Dictionary<string, int> coordinates,
        Dictionary<string, int> parameters,
        CancellationToken cancellation)
    {
        List<(int[] Factors, int Degree, int Shift, Summand Summand)> terms = [];
        for (int i = 0; i < polynomials.Count; i++)
        {
            IReadOnlyList<string> names = polynomials[i].Variables;
            Rational scale = polynomials[i].CommonDenominator();
            foreach (var (exponents, coefficient) in polynomials[i].Terms)
            {
                cancellation.ThrowIfCancellationRequested();
                List<int> factors = [], powers = [];
                int degree = 0, shift = 0;
                for (int j = 0; j < exponents.Length; j++)
                {
                    if (exponents[j] == 0)
                        continue;
                    if (parameters.TryGetValue(names[j], out int parameter))
                        powers.AddRange([parameter, exponents[j]]);
                    else if (coordinates.TryGetValue(names[j], out int coordinate))
                        degree += AddPower(factors, coordinate + 1, exponents[j]);
                    else
                        shift += exponents[j];
                }

                factors.Sort();
                terms.Add(([.. factors], degree, shift, new Summand(i, (coefficient * scale).Numerator, [.. powers])));
            }
        }

        return new HornerForm(Collect(terms), polynomials.Count);
    }

    /// <summary>Pads the terms to one degree with the denominator, and gathers those with the same monomial.</summary>
    private static Monomial[] Collect(List<(int[] Factors, int Degree, int Shift, Summand Summand)> terms)
    {
        int top = 0;
        foreach (var term in terms)
            top = Math.Max(top, term.Degree);
        Dictionary<int[], List<Summand>> coefficients = new(ExponentComparer.Instance);
        foreach (var (factors, degree, shift, summand) in terms)
        {
            List<int> padding = [];
            AddPower(padding, coordinate: 0, top - degree);
            int[] key = [.. padding, .. factors, shift];
            if (!coefficients.TryGetValue(key, out List<Summand>? coefficient))
                coefficients[key] = coefficient = [];
            coefficient.Add(summand);
        }

        List<Monomial> monomials = [];
        foreach (var entry in coefficients)
            monomials.Add(new Monomial(entry.Key.AsSpan()[..^1].ToArray(), entry.Key[^1], [.. entry.Value]));
        monomials.Sort((a, b) => a.Factors.AsSpan().SequenceCompareTo(b.Factors) is not 0 and var order ? order : b.Shift - a.Shift);
        return [.. monomials];
    }

    /// <summary>Adds the factors of a power, ascending, and returns its exponent.</summary>
    private static int AddPower(List<int> factors, int coordinate, int exponent)
    {
        for (int i = 0; i < exponent % (1 << FirstSquare); i++)
            factors.Add(QuotientPoint.Factor(coordinate, level: 0));
        for (int level = FirstSquare; exponent >> level != 0; level++)
        {
            if ((exponent >> level) % 2 == 1)
                factors.Add(QuotientPoint.Factor(coordinate, level));
        }

        return exponent;
    }
}
