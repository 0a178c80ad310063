namespace Rootsmith;

/// <summary>
/// Declares a family of polynomial systems on a partial type. The build plans it once, and adds <c>Solve</c> to the type.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class PolynomialSystemAttribute : Attribute
{
    /// <summary>Declares the system that <see cref="File"/> holds.</summary>
    public PolynomialSystemAttribute()
    {
    }

    /// <summary>Declares a system by its text.</summary>
    /// <param name="text">Lines such as <c>unknowns: x, y</c> and <c>parameters: a</c>, then the equations.</param>
    public PolynomialSystemAttribute(string text) => Text = text;

    /// <summary>The system, unless it is in a file.</summary>
    public string? Text { get; }

    /// <summary>The <c>AdditionalFiles</c> item that holds the system: its path from the project, or the end of its path.</summary>
    public string? File { get; set; }

    /// <summary>
    /// The term order: <c>auto</c>, <c>lex</c>, <c>grevlex</c>, or blocks such as <c>x>y>>u>v</c>. Only the time depends on it.
    /// </summary>
    public string Order { get; set; } = "auto";

    /// <summary>
    /// An unknown. The build solves the family in it with the parameters as symbols, and adds the property <c>ClosedForm</c>.
    /// </summary>
    public string? ClosedForm { get; set; }
}
