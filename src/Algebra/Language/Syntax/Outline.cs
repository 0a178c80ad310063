namespace Rootsmith.Language;

/// <summary>The tokens from <paramref name="Start"/> up to <paramref name="End"/>, without the separator after them.</summary>
internal readonly record struct Statement(int Start, int End, bool IsDefinition)
{
    /// <summary>Minimum or Maximum, if it follows such a keyword.</summary>
    public ConditionKind? Objective { get; init; }
}

/// <summary>The first pass over a system: it declares every name, and finds where the other statements start and end.</summary>
internal sealed class Outline
{
    private readonly Source _source;
    private readonly Scope _scope;
    private readonly List<Statement> _statements = [];
    private int _at;

    private Outline(Source source, Scope scope) => (_source, _scope) = (source, scope);

    /// <summary>Fills the scope and returns the statements. A list in brackets is still one statement.</summary>
    public static List<Statement> Read(Source source, Scope scope) => new Outline(source, scope).Read();

    private List<Statement> Read()
    {
        for (var indent = 0; _at < _source.Count;)
        {
            _source.Cancellation.ThrowIfCancellationRequested();
            if (_source[_at].StartsLine)
                indent = _source[_at].Indent;
            if (_source[_at].Kind == TokenKind.Semicolon)
                _at++;
            else if (_source[_at].Objective is { } objective && _source[_at + 1].Kind == TokenKind.Colon)
                ReadObjective(objective, indent);
            else if (!IsDeclaration())
                ReadStatement(indent);
            else if (!_source.Faults.Try(ReadDeclaration))
                SkipDeclaration();
        }

        return _statements;
    }

    /// <summary>The list that the keyword at the current token introduces, and the keyword's length in tokens.</summary>
    private (List<string>? Names, int Length) Keyword() => _source[_at] switch
    {
        var word when word.IsWord("unknowns") || word.IsWord("unknown") => (_scope.Unknowns, 1),
        var word when word.IsWord("parameters") || word.IsWord("parameter") => (_scope.Parameters, 1),
        var word when word.IsWord("for") && _source[_at + 1].IsWord("all") => (_scope.ForAll, 2),
        var word when word.IsWord("forall") => (_scope.ForAll, 1),
        _ => (null, 1),
    };

    /// <summary>Also true of what was meant as one: an unknown heading, or a keyword without its colon.</summary>
    private bool IsDeclaration()
    {
        var (names, length) = Keyword();
        var next = _source[_at + length].Kind;
        return (_source[_at].Kind == TokenKind.Name && next == TokenKind.Colon)
            || (names is not null && !_scope.IsDeclared(_source[_at].Text) && next != TokenKind.Define);
    }

    private void ReadDeclaration()
    {
        var (names, length) = Keyword();
        if (names is null)
        {
            var message = $"{_source.Quote(_at)} is no declaration. There are 'unknowns:', 'parameters:', 'for all:', "
                + "'minimize:' and 'maximize:', and equations and conditions need no heading or label.";
            throw _source.Error(ErrorIds.InvalidDeclaration, message, _at);
        }

        if (_source[_at + length].Kind != TokenKind.Colon)
            throw _source.Error(ErrorIds.InvalidDeclaration, "A declaration has a colon, as in 'unknowns: x, y'.", _at + length - 1);
        for (_at += length + 1; _source[_at].Kind != TokenKind.Semicolon && (!_source[_at].StartsLine || ContinuesList());)
        {
            var token = _at;
            if (names == _scope.ForAll && _source[_at].Kind != TokenKind.Comma && RangeSyntax.Read(_source, ref _at) is { } range)
            {
                _scope.Declare(range.Variable, names, range.Token);
                _scope.Ranges.Add(range);
            }
            else if (_source[_at].Kind == TokenKind.Name)
            {
                _scope.Declare(DeclaredVariable.Read(_source, ref _at), names, token);
            }
            else if (_source[_at].Kind == TokenKind.Comma && EndsVariable(_at - 1))
            {
                _at++;
            }
            else
            {
                var message =
                    $"A name is expected, not {_source.Quote(_at)}. A declaration lists names only, as in 'x, y1, z[2], v[1..3]'.";
                throw _source.Error(ErrorIds.InvalidDeclaration, message, _at);
            }
        }
    }

    private void SkipDeclaration()
    {
        _source.Faults.HasLostNames = true;
        do
            _at = _source.After(_at);
        while (!_source[_at].StartsLine && _source[_at].Kind != TokenKind.Semicolon);
    }

    private bool EndsVariable(int token) => _source[token].Kind is TokenKind.Name or TokenKind.Close or TokenKind.Number;

    /// <summary>A line of names after a comma belongs to the list, unless it is an equation such as 'x' in a name already listed.</summary>
    private bool ContinuesList()
    {
        if (_source[_at].Kind == TokenKind.Comma)
            return true;
        if (EndsVariable(_at - 1) || _source[_at].Kind != TokenKind.Name || _scope.IsDeclared(_source[_at].Text))
            return false;
        var end = _at + 1;
        while (!_source[end].StartsLine && (_source[end].Kind is TokenKind.Name or TokenKind.Comma || IsRanges(end)))
            end = _source.After(end);
        return _source[end].StartsLine || _source[end].Kind == TokenKind.Semicolon;

        bool IsRanges(int token) => _source[token].Kind == TokenKind.Open && _source.BracketAt(token).HasRange;
    }

    private void ReadObjective(ConditionKind objective, int indent)
    {
        _at += 2;
        if (_source[_at].Kind is TokenKind.End or TokenKind.Semicolon or TokenKind.Comma || IsDeclaration())
        {
            _source.Faults.Add(_source.Error(ErrorIds.InvalidObjective, "An expression must follow, as in 'minimize: x^2 + y'.", _at - 1));
            return;
        }

        var count = _statements.Count;
        ReadStatement(indent);
        if (_statements.Count > count)
            _statements[count] = _statements[count] with { IsDefinition = false, Objective = objective };
    }

    private void ReadStatement(int indent)
    {
        var (start, defines) = (_at, false);
        do
        {
            defines |= _source[_at].Kind == TokenKind.Define;
            _at = _source.After(_at);
        }
        while (!EndsStatement(indent));

        defines &= _source[start].Kind == TokenKind.Name;
        if (!defines || _source.Faults.Try(() => _scope.Declare(_source[start].Text, start)))
            _statements.Add(new(start, _at, defines));
        if (_source[_at].Kind is TokenKind.Comma or TokenKind.Colon)
            _at++;
    }

    private bool EndsStatement(int indent)
    {
        var (last, next) = (_source[_at - 1], _source[_at]);
        if (next.Kind is TokenKind.End or TokenKind.Semicolon or TokenKind.Comma)
            return true;

        // Maple may end a list with a colon.
        if (next.Kind == TokenKind.Colon && last.Kind == TokenKind.Close && _source[_at + 1].StartsLine)
            return true;
        var isJoined = last.IsOperator || last.Kind == TokenKind.And || next.Kind == TokenKind.And
            || (next.IsOperator && next.Indent > indent);
        return next.StartsLine && !isJoined;
    }
}
