using System.ComponentModel;
using Rootsmith.ClosedForms;

namespace Rootsmith.CompilerServices;

/// <summary>Joins a closed form from the build to the runtime. It is not for direct use.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class GeneratedClosedForm
{
    /// <summary>Reads the formulas. If the data is empty, damaged or in an unknown format, they are computed again.</summary>
    /// <param name="system">The family.</param>
    /// <param name="variable">The unknown in which the others are expressed.</param>
    /// <param name="data">The polynomials, in Base64.</param>
    public static ClosedForm Read(PolynomialSystem system, string variable, ReadOnlySpan<byte> data)
    {
        ArgumentNullException.ThrowIfNull(system);
        return ParametricRur.Read(StoredBytes.Decode(data), ParametricRur.Variables(system.Definition, variable)) is { } rur
            ? new ClosedForm(system, variable, rur)
            : system.ClosedForm(variable);
    }
}
