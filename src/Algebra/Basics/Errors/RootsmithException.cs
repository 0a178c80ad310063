namespace Rootsmith;

/// <summary>A refusal that has a diagnostic id, the same one that the build and the command line report.</summary>
public abstract class RootsmithException : Exception
{
    private protected RootsmithException(string id, string message, SourceSpan? span)
        : base(span is { } at ? $"({at.Line},{at.Column}): {id}: {message}" : $"{id}: {message}")
    {
        Id = id;
        Reason = message;
        Span = span;
    }

    /// <summary>The diagnostic id, such as <c>ROOT001</c>.</summary>
    public string Id { get; }

    /// <summary>The cause and the likely repair, without the id and the place.</summary>
    public string Reason { get; }

    /// <summary>The line of the fault, from 1, or 0 when the fault has no place in a text.</summary>
    public int Line => Span?.Line ?? 0;

    /// <summary>The column of the fault, from 1, or 0 when the fault has no place in a text.</summary>
    public int Column => Span?.Column ?? 0;

    internal SourceSpan? Span { get; }
}
