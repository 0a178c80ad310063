namespace Rootsmith.Formulas;

/// <summary>
/// The value of an unknown, or its derivative when a parameter is named. With neither, it is a value that must not be zero.
/// </summary>
internal sealed record Formula(string? Unknown, string? Parameter, PolynomialQuotient Value);
