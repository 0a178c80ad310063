namespace Rootsmith;

/// <summary>The input is valid, but past a stated limit on degree, terms, nesting, number size, work or memory.</summary>
public sealed class LimitExceededException : RootsmithException
{
    internal LimitExceededException(string id, string message, SourceSpan? span = null)
        : base(id, message, span)
    {
    }
}
