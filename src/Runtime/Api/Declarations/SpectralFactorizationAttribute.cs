using Rootsmith.Language;

namespace Rootsmith;

/// <summary>
/// Declares the equations of a spectral factor on a partial type. Beside <c>Solve</c>, the build adds <c>Factor</c>, which returns the
/// stable factor exactly: the monic g(s) = s^n + ... + b0 with g(s) g(-s) = (-1)^n (s^2n + ... + a2 s^2 + a0).
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class SpectralFactorizationAttribute : Attribute
{
    /// <summary>The degree n of the factor. Each degree doubles the number of solutions.</summary>
    public int Degree { get; set; }

    /// <summary>Asks for the minimum-phase g0, ..., gn instead, for which the sum over i of g[i] g[i+k] is r[k].</summary>
    public bool Discrete { get; set; }

    /// <summary>
    /// An unknown. The build solves the family in it with the parameters as symbols, and adds the property <c>ClosedForm</c>.
    /// </summary>
    public string? ClosedForm { get; set; }
}
