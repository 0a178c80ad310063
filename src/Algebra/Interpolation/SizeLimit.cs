using System.Globalization;

namespace Rootsmith.Interpolation;

/// <summary>
/// Refuses an answer that is too large, before the work on it is done. The size is estimated from degrees, which is far too high for a
/// sparse answer. But a sparse answer is also quick to find, so the estimate is consulted only once the work passes a threshold.
/// </summary>
/// <param name="maxTerms">The terms of all polynomials together. At int.MaxValue, estimates are ignored.</param>
/// <param name="maxCost">The modular products on lanes that may be announced.</param>
internal sealed class SizeLimit(int maxTerms, double maxCost = double.PositiveInfinity)
{
    // That threshold, in modular products: about half a second.
    private const double FreeWork = 5e8;
    private const string Advice = "Give some parameters values, or solve for numbers instead.";

    private double _spent;

    public static LimitExceededException TooScattered(int terms) => new(
        ErrorIds.ClosedFormTooLarge,
        $"A coefficient of the closed form may have {Text(terms)} terms, which are too many and too scattered to interpolate. {Advice}");

    public static LimitExceededException DegreeTooHigh() => new(
        ErrorIds.ClosedFormTooLarge,
        $"The closed form has a degree above {Limits.MaxDegree} in the parameters, which is the limit. {Advice}");

    /// <summary>To be called before work of this many modular products.</summary>
    public void Announce(double cost, Func<double> estimate)
    {
        _spent += cost;
        if (_spent > Math.Min(FreeWork, maxCost) && maxTerms < int.MaxValue && estimate() is var terms && terms > maxTerms)
            throw Refusal($"is estimated to have {Text(terms)} terms or more");
        if (_spent > maxCost)
            throw new LimitExceededException(
                ErrorIds.ClosedFormTooLarge, $"The closed form takes more work than the limit allows. {Advice}");
    }

    public void Check(long terms)
    {
        if (terms > maxTerms)
            throw Refusal($"has {terms.ToString("N0", CultureInfo.InvariantCulture)} terms or more");
    }

    /// <summary>Stops a list of candidate monomials that is outgrowing the limit or the memory.</summary>
    public void CheckCandidates(long count, int width)
    {
        // Candidates may outnumber the terms several times, and a million of them are harmless under any limit. Each takes 32 bytes
        // for its value and 4 for each exponent.
        if (count / 4 > Math.Max(maxTerms, 1 << 18))
            throw Refusal($"may have over {Text(count)} terms");
        SolverLimits.CheckMemory(count * (32 + (4L * width)), "The monomials of this closed form");
    }

    /// <summary>Rounded up to two digits.</summary>
    private static string Text(double count)
    {
        double unit = Math.Pow(10, Math.Max(Math.Floor(Math.Log10(count)) - 1, 0));
        return (Math.Ceiling(count / unit) * unit).ToString(count < 1e12 ? "N0" : "0.0e0", CultureInfo.InvariantCulture);
    }

    private LimitExceededException Refusal(string size) => new(
        ErrorIds.ClosedFormTooLarge,
        $"The closed form {size}, and the limit is {maxTerms.ToString("N0", CultureInfo.InvariantCulture)}. {Advice} "
        + "To raise the limit, pass MaxTerms to PolynomialSystem.ClosedForm or --max-terms to the command.");
}
