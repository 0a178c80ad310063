namespace Rootsmith.Language;

/// <summary>Something in a valid text that is likely to be a mistake.</summary>
internal sealed record Warning(string Id, string Message, SourceSpan Span)
{
    /// <summary>Laid out like the message of a <see cref="RootsmithException"/>.</summary>
    public override string ToString() => FormattableString.Invariant($"({Span.Line},{Span.Column}): {Id}: {Message}");
}
