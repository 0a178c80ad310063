namespace Rootsmith;

/// <summary>The text of a system, or a value given with it, is wrong.</summary>
public class InvalidInputException : RootsmithException
{
    internal InvalidInputException(string id, string message, SourceSpan? span = null)
        : base(id, message, span)
    {
    }
}
