namespace Rootsmith.Language;

/// <summary>One use of ise, for a quotient n/d. It is kept to show that an optimum is attained.</summary>
/// <param name="Above">The numerator of its value.</param>
/// <param name="Below">The denominator of its value, which is not 0 where d is stable.</param>
/// <param name="Stable">The coefficients of d, ascending.</param>
/// <param name="Guard">Where this is not 0, n has no root on the imaginary axis.</param>
internal sealed record SquaredError(Polynomial Above, Polynomial Below, Polynomial[] Stable, Polynomial Guard)
{
    public SquaredError Map(Func<Polynomial, Polynomial> function) =>
        new(function(Above), function(Below), [.. Stable.Select(function)], function(Guard));
}
