namespace Rootsmith;

/// <summary>The text of a system, or a value given with it, is wrong.</summary>
public class InvalidInputException : RootsmithException
{
    private readonly InvalidInputException[]? _errors;

    internal InvalidInputException(string id, string message, SourceSpan? span = null)
        : base(id, message, span)
    {
    }

    /// <summary>Several errors in one text. The id, the reason and the place are those of the first.</summary>
    internal InvalidInputException(InvalidInputException[] errors)
        : base(errors[0].Id, errors[0].Reason, errors[0].Span) => _errors = errors;

    /// <summary>
    /// Every error that was found, in the order of the text. The id, reason and place of this one are those of the first.
    /// </summary>
    public IReadOnlyList<InvalidInputException> Errors => Array.AsReadOnly(_errors ?? [this]);

    /// <summary>Each of the <see cref="Errors"/> on a line of its own.</summary>
    public override string Message => _errors is null ? base.Message : string.Join("\n", _errors.Select(error => error.Message));
}
