using Rootsmith.Language;
using Rootsmith.Polynomials;

namespace Rootsmith.Critical;

/// <summary>
/// Sees that an objective keeps its own distance from the border of stability. The ise of n/d is the integral of |n/d|² along the
/// imaginary axis, so it grows without bound as a root of d nears that axis, unless n has that root too or d loses its degree. The same
/// then holds for a polynomial plus any ise with positive weights.
/// </summary>
internal static class StabilityBarrier
{
    /// <summary>The ise that does this for the system's objective, or null.</summary>
    public static SquaredError? Of(SystemDefinition system, Box box)
    {
        var (above, below) = system.Cost;
        if (below.IsConstant)
            return null;

        // Those of one loop have one denominator. The polynomial drops out of the remainders by it, and the weights are left to find.
        SquaredError[] errors = [.. system.SquaredErrors.Where(error => Ratio(below, error.Below) is not null)];
        Rational[]? weights = Weights(
            Remainder(above), Array.ConvertAll(errors, error => Remainder(error.Above) * Ratio(below, error.Below)!.Value));
        return weights is null || Array.Exists(weights, weight => weight.Sign < 0) ? null : errors
            .Where((error, i) => weights[i].Sign > 0 && box.Sign(error.Guard) != 0 && box.Sign(error.Stable[^1]) != 0).FirstOrDefault();

        Polynomial Remainder(Polynomial polynomial) => polynomial.DivRem(below, Budget.Unlimited).Remainder;
    }

    /// <summary>Whether the two have the same roots, as one is a constant multiple of the other.</summary>
    public static bool AreAlike(Polynomial[] p, Polynomial[] q) => p.Length == q.Length && Ratio(p[^1], q[^1]) is { } ratio
        && p.Zip(q, (left, right) => left == right * ratio).All(isEqual => isEqual);

    private static Rational? Ratio(Polynomial p, Polynomial q) =>
        !p.IsZero && !q.IsZero && p.Terms[0].Coefficient / q.Terms[0].Coefficient is var ratio && p == q * ratio
            ? ratio
            : default(Rational?);

    /// <summary>Numbers with which the parts add up to the sum, by elimination on one term of each part; null if there are none.</summary>
    private static Rational[]? Weights(Polynomial sum, Polynomial[] parts)
    {
        if (parts is not [var first, ..])
            return sum.IsZero ? [] : null;
        Polynomial[] rest = [.. parts.Skip(1)];
        return Weights(sum - (first * Share(sum)), Array.ConvertAll(rest, part => part - (first * Share(part)))) is { } others
            ? [rest.Zip(others, (part, weight) => weight * Share(part)).Aggregate(Share(sum), (left, used) => left - used), .. others]
            : null;

        // The multiple of the first part that has the same coefficient at that part's leading term.
        Rational Share(Polynomial p) => first.IsZero ? 0 : first.Variables.Union(p.Variables)
            .Aggregate(p, (left, name) => left.Coefficients(name).ElementAtOrDefault(Exponent(name)) ?? 0).ConstantTerm
            / first.Terms[0].Coefficient;

        int Exponent(string name) => first.Variables.Zip(first.Terms[0].Exponents, (other, exponent) => other == name ? exponent : 0).Sum();
    }
}
