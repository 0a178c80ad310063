using Microsoft.CodeAnalysis;
using Rootsmith.Language;

namespace Rootsmith.Model;

/// <summary>An attribute's arguments, and the type that it marks.</summary>
/// <param name="Target">The type.</param>
/// <param name="Attribute">Where the attribute stands. Nothing but diagnostics may depend on it.</param>
internal sealed record Declaration(TargetType Target, Location Attribute)
{
    public string? Text { get; init; }

    public string? File { get; init; }

    public SpectralFamily? Spectrum { get; init; }

    public string Order { get; init; } = "auto";

    /// <summary>The unknown to give a closed form in, if any.</summary>
    public string? ClosedForm { get; init; }

    /// <summary>A mistake that leaves nothing to generate.</summary>
    public Problem? Error { get; init; }
}
