namespace Rootsmith.Language;

/// <summary>The tokens from <paramref name="Start"/> up to <paramref name="End"/>, without the separator after them.</summary>
internal readonly record struct Statement(int Start, int End, bool IsDefinition);

/// <summary>The first pass over a system: it declares every name, and finds where the other statements start and end.</summary>
internal sealed class Outline
{
    private readonly Source _source;
    private int _at;

    public Outline(Source source)
    {
        _source = source;
        Scope = new(source);
        for (var indent = 0; _at < source.Count;)
        {
            source.Cancellation.ThrowIfCancellationRequested();
            if (source[_at].StartsLine)
                indent = source[_at].Indent;
            if (source[_at].Kind == TokenKind.Semicolon)
                _at++;
            else if (ReadHeading() is { } names)
                ReadNames(names);
            else
                ReadStatement(indent);
        }
    }

    public Scope Scope { get; }

    public List<string> Unknowns { get; } = [];

    public List<string> Parameters { get; } = [];

    public List<string> ForAll { get; } = [];

    public List<Statement> Statements { get; } = [];

    /// <summary>The list that the keyword at this token introduces, and the keyword's length in tokens.</summary>
    private (List<string>? Names, int Length) Keyword(int at) => _source[at] switch
    {
        var word when word.IsWord("unknowns") || word.IsWord("unknown") => (Unknowns, 1),
        var word when word.IsWord("parameters") || word.IsWord("parameter") => (Parameters, 1),
        var word when word.IsWord("for") && _source[at + 1].IsWord("all") => (ForAll, 2),
        var word when word.IsWord("forall") => (ForAll, 1),
        _ => (null, 1),
    };

    private List<string>? ReadHeading()
    {
        var (names, length) = Keyword(_at);
        if (_source[_at].Kind == TokenKind.Name && _source[_at + length].Kind == TokenKind.Colon)
        {
            if (names is null)
            {
                var message = $"{_source.Quote(_at)} is no declaration. There are 'unknowns:', 'parameters:' and 'for all:', "
                    + "and equations need no heading or label.";
                throw _source.Error(ErrorIds.InvalidDeclaration, message, _at);
            }

            _at += length + 1;
            return names;
        }

        if (names is not null && !Scope.IsDeclared(_source[_at].Text) && _source[_at + length].Kind != TokenKind.Define)
            throw _source.Error(ErrorIds.InvalidDeclaration, "A declaration has a colon, as in 'unknowns: x, y'.", _at + length - 1);
        return null;
    }

    private void ReadNames(List<string> names)
    {
        for (; _source[_at].Kind != TokenKind.Semicolon && (!_source[_at].StartsLine || ContinuesList()); _at++)
        {
            if (_source[_at].Kind == TokenKind.Name)
            {
                names.Add(Scope.DeclareVariable(_at));
            }
            else if (_source[_at].Kind != TokenKind.Comma || _source[_at - 1].Kind != TokenKind.Name)
            {
                var message = $"A name is expected, not {_source.Quote(_at)}. A declaration lists names only, as in 'x, y1, z[2]'.";
                throw _source.Error(ErrorIds.InvalidDeclaration, message, _at);
            }
        }
    }

    /// <summary>A line of names after a comma belongs to the list, unless it is an equation such as 'x' in a name already listed.</summary>
    private bool ContinuesList()
    {
        if (_source[_at].Kind == TokenKind.Comma)
            return true;
        if (_source[_at - 1].Kind == TokenKind.Name || _source[_at].Kind != TokenKind.Name || Scope.IsDeclared(_source[_at].Text))
            return false;
        var end = _at + 1;
        while (!_source[end].StartsLine && _source[end].Kind is TokenKind.Name or TokenKind.Comma)
            end++;
        return _source[end].StartsLine || _source[end].Kind == TokenKind.Semicolon;
    }

    private void ReadStatement(int indent)
    {
        var (start, depth, defines) = (_at, 0, false);
        CheckLeadingPlus();
        do
        {
            var kind = _source[_at++].Kind;
            depth += kind == TokenKind.Open ? 1 : kind == TokenKind.Close ? -1 : 0;
            defines |= kind == TokenKind.Define;
        }
        while (depth > 0 || !EndsStatement(indent));

        defines &= _source[start].Kind == TokenKind.Name;
        if (defines)
            Scope.Declare(start);
        Statements.Add(new(start, _at, defines));
        if (_source[_at].Kind == TokenKind.Comma)
            _at++;
    }

    private bool EndsStatement(int indent)
    {
        var next = _source[_at];
        if (next.Kind is TokenKind.End or TokenKind.Semicolon || (next.Kind == TokenKind.Comma && _source[_at + 1].StartsLine))
            return true;
        return next.StartsLine && !_source[_at - 1].IsOperator && !(next.IsOperator && next.Indent > indent);
    }

    /// <summary>A line such as '+ y = 4' under an unfinished-looking one is a wrapped line that lost its indent, not an equation.</summary>
    private void CheckLeadingPlus()
    {
        if (_source[_at].Kind == TokenKind.Plus && !_source.IsAttached(_at + 1)
            && Statements is [.., var above] && above.End == _at && _source[above.Start].Kind != TokenKind.Plus)
        {
            const string Message = "To continue the line above, indent this one deeper. To start an equation, remove the '+'.";
            throw _source.Error(ErrorIds.AmbiguousNotation, Message, _at);
        }
    }
}
