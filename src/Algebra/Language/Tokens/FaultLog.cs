namespace Rootsmith.Language;

/// <summary>Collects the errors and warnings of one text, so that reading can go on after the first.</summary>
internal sealed class FaultLog
{
    // A text with more errors is probably no system at all, and finding the line of each error takes a pass over the text.
    private const int MaxReported = 100;

    private readonly List<InvalidInputException> _errors = [];
    private readonly List<Warning> _warnings = [];

    public bool HasErrors => _errors.Count > 0;

    public bool WantsWarnings => _warnings.Count < MaxReported;

    public Warning[] Warnings => [.. _warnings.OrderBy(warning => warning.Span.Start)];

    /// <summary>Set when a declaration cannot be read. Its names are then missing, which is no further mistake.</summary>
    public bool HasLostNames { get; set; }

    /// <summary>Records an error, unless one was found at the same place, or the same name was found undeclared before.</summary>
    public void Add(InvalidInputException error)
    {
        var isUndeclared = error.Id == ErrorIds.UndeclaredName;
        if ((isUndeclared && HasLostNames)
            || _errors.Exists(known => known.Span?.Start == error.Span?.Start || (isUndeclared && known.Reason == error.Reason)))
        {
            return;
        }

        _errors.Add(error);
        if (_errors.Count >= MaxReported)
            ThrowIfAny();
    }

    public void Warn(string id, string message, SourceSpan span) => _warnings.Add(new(id, message, span));

    /// <summary>
    /// Runs a step, and returns false after recording its error. A limit ends the reading; earlier errors come before it.
    /// </summary>
    public bool Try(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (InvalidInputException error) when (_errors.Count < MaxReported)
        {
            Add(error);
            return false;
        }
        catch (LimitExceededException) when (HasErrors)
        {
            throw Combined();
        }
    }

    public void ThrowIfAny()
    {
        if (HasErrors)
            throw Combined();
    }

    private InvalidInputException Combined() =>
        _errors is [var only] ? only : new InvalidInputException([.. _errors.OrderBy(error => error.Span?.Start)]);
}
