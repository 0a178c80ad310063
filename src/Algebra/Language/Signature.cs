namespace Rootsmith.Language;

/// <summary>All of a system that is needed to take its values and to read its answer. A plan holds it, so a call need not parse.</summary>
/// <param name="Unknowns">As declared.</param>
/// <param name="Parameters">As declared.</param>
/// <param name="Radicals">The hidden variables for square roots, innermost first.</param>
/// <param name="IsStrict">For each inequality, whether it excludes zero.</param>
internal sealed record Signature(string[] Unknowns, string[] Parameters, string[] Radicals, bool[] IsStrict)
{
    public InvalidInputException NotAParameter(string name)
    {
        string known = Parameters.Length == 0 ? "The system has none." : $"They are {string.Join(", ", Parameters)}.";
        return new(ErrorIds.ParameterValues, $"'{name}' is not one of the parameters. {known}");
    }

    public void CheckValues(IReadOnlyList<Rational> values)
    {
        if (values.Count != Parameters.Length)
        {
            var expected = Parameters.Length == 0 ? "no values" : $"a value for each of {string.Join(", ", Parameters)}";
            throw new InvalidInputException(ErrorIds.ParameterValues, $"The system takes {expected}, but got {values.Count}.");
        }

        for (var i = 0; i < values.Count; i++)
        {
            if (values[i].BitLength > Limits.MaxBits)
                throw Limits.NumberTooLarge();
        }
    }
}
