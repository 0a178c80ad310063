namespace Rootsmith.Model;

/// <summary>
/// A diagnostic that is not yet tied to a place in a file. With no argument and no span, it concerns the whole attribute.
/// </summary>
/// <param name="Id">One of the <see cref="ErrorIds"/>.</param>
/// <param name="Message">The cause and the repair.</param>
/// <param name="Argument">The named argument at fault.</param>
/// <param name="Span">The stretch of the system's text at fault.</param>
internal sealed record Problem(string Id, string Message, string? Argument = null, SourceSpan? Span = null);
