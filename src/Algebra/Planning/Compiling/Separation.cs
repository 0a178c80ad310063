using Rootsmith.Basics;
using Rootsmith.Groebner;

namespace Rootsmith.Planning;

/// <summary>
/// A linear form in the visible variables that takes a different value at each of the <paramref name="Count"/> solutions.
/// </summary>
internal sealed record Separation(int[] Form, int Count)
{
    /// <summary>The form in the variables of the quotient: itself, or a further variable that an equation sets equal to it.</summary>
    public int[] Element { get; init; } = Form;

    public static int[] Unit(int variable, int visible) => [.. Enumerable.Range(0, visible).Select(i => i == variable ? 1 : 0)];

    /// <summary>
    /// Counts the distinct solutions, as the values of a random form. Two given solutions share a value with a chance of one in the prime.
    /// </summary>
    public static int CountSolutions(Quotient quotient, WorkMeter meter)
    {
        uint prime = quotient.Recording.Field.Prime;
        var random = new SplitMix(~prime);
        var form = new int[quotient.Recording.Monomials.VariableCount];
        foreach (int variable in quotient.StandardVariables)
            form[variable] = (int)random.Below(prime);
        return DistinctValues.Count(quotient, form, meter);
    }

    /// <summary>
    /// Whether the form separates the solutions at another sample too. If they are all simple, nothing needs testing: the plan itself
    /// makes sure on every run that the minimal polynomial has that many distinct roots.
    /// </summary>
    public bool HoldsIn(Quotient quotient, WorkMeter meter) => Count == quotient.Size
        || (DistinctValues.Count(quotient, Element, meter) == Count && CountSolutions(quotient, meter) <= Count);
}
