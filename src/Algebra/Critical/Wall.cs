namespace Rootsmith.Critical;

/// <summary>
/// A polynomial at whose zeros a condition such as hurwitz can begin or cease to hold. On a connected set where each wall is zero
/// everywhere or nowhere, the condition holds everywhere or nowhere. Which further walls there are depends on whether this one is zero:
/// where a leading coefficient is, the next takes its place.
/// </summary>
/// <param name="Polynomial">In the unknowns and parameters.</param>
/// <param name="Off">Computes the further walls where it is not zero. Null if the condition fails there.</param>
/// <param name="On">The same where it is zero.</param>
internal sealed record Wall(Polynomial Polynomial, Lazy<Wall[]>? Off, Lazy<Wall[]>? On)
{
    /// <summary>Whether it is a leading coefficient, so that a root goes to infinity at its zeros.</summary>
    public bool IsLeading { get; init; }

    /// <summary>Whether it is the shadow of a border in further variables. Its sign then says nothing about the condition.</summary>
    public bool IsProjected { get; init; }

    /// <summary>Whether the condition holds on the wall wherever it does next to it. Such walls must come after all others.</summary>
    public bool IsClosed { get; init; }
}
