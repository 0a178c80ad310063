namespace Rootsmith.Language;

/// <summary>
/// The second pass over a text in the system language: it reads and evaluates each statement, and goes on after an error.
/// </summary>
internal sealed class StatementReader
{
    private readonly Source _source;
    private readonly Scope _scope;
    private readonly Evaluator _evaluator;
    private readonly SystemBuilder _builder;

    // The definitions that had an error. Statements that use one are skipped, since they could only repeat it.
    private readonly HashSet<string> _failed = [];
    private int? _lastMatrix;

    private StatementReader(Source source, Scope scope)
    {
        (_source, _scope) = (source, scope);
        _evaluator = new(source, scope);
        _builder = new(source, scope, _evaluator);
    }

    /// <summary>The system as far as it could be read. Errors go to the source's log, which the caller must look at.</summary>
    public static SystemDefinition Read(Source source, Scope scope, List<Statement> statements) =>
        new StatementReader(source, scope).Read(statements);

    private SystemDefinition Read(List<Statement> statements)
    {
        if (_scope.Unknowns.Count == 0 && !_source.Faults.HasLostNames)
            AdviseOfUnknowns(statements);
        foreach (var range in _scope.Ranges)
            _source.Faults.Try(() => _builder.AddRange(range));
        foreach (var statement in statements.Where(statement => !TryRead(statement)))
        {
            if (statement.IsDefinition)
                _failed.Add(_source[statement.Start].Text);
        }

        if (!_source.Faults.HasErrors)
            CheckIsSystem(statements);
        return _builder.Build();
    }

    private bool TryRead(Statement statement)
    {
        var (start, end, isDefinition) = statement;
        if (_source.Has(TokenKind.Invalid, start, end))
            return false;
        var usesFailed = _failed.Count > 0
            && Enumerable.Range(start, end - start).Any(at => _failed.Contains(Scope.Stem(_source[at].Text)));
        if (!usesFailed && _source.Faults.Try(() => ReadStatement(statement)))
            return true;

        // The parser stops at the first error, but more names may be undeclared.
        var firstUses = UndeclaredNames(statement).GroupBy(at => _source[at].Text, (_, uses) => uses.First());
        foreach (var at in _source.Faults.HasLostNames ? [] : firstUses)
            _source.Faults.Add(NameAdvice.Undeclared(_source, at, _scope, isDefinition ? Head(statement) : []));
        return false;
    }

    /// <summary>The names before ':=', which are those of the definition and of its arguments.</summary>
    private HashSet<string> Head(Statement definition) =>
    [
        .. Enumerable.Range(definition.Start, definition.End - definition.Start)
            .TakeWhile(at => _source[at].Kind != TokenKind.Define)
            .Where(at => _source[at].Kind == TokenKind.Name)
            .Select(at => _source[at].Text),
    ];

    private IEnumerable<int> UndeclaredNames(Statement statement)
    {
        var local = statement.IsDefinition ? Head(statement) : [];
        return Enumerable.Range(statement.Start, statement.End - statement.Start).Where(at =>
            _source[at] is { Kind: TokenKind.Name, Text: var name } && _scope.BuiltinAt(at) is null
            && !_scope.IsDeclared(name) && !local.Contains(Scope.Stem(name)) && !IsEntry(name));

        bool IsEntry(string name) => _scope.IsDeclared(Scope.Stem(name)) && !_scope.Variables.ContainsKey(Scope.Stem(name));
    }

    /// <summary>Where no unknown is declared but names are used, the one error gives the line to add.</summary>
    private void AdviseOfUnknowns(List<Statement> statements)
    {
        string[] names = [.. statements.SelectMany(UndeclaredNames)
            .Where(at => NameAdvice.IsNewVariable(_source, _scope, at) || IsSpacedFactor(at))
            .Select(at => _source[at].Text)
            .Distinct()
            .OrderBy(name => name, Polynomials.NameComparer.Instance)];
        var unit = Array.Find(names, NameAdvice.IsImaginaryUnit);
        if (names.Where(name => name != unit).ToArray() is not [_, ..] unknowns)
            return;
        var message = $"No unknown is declared. Add the line 'unknowns: {string.Join(", ", unknowns)}'"
            + (unit is null ? "" : $", and the line '{unit} := sqrt(-1)' if that is the imaginary unit")
            + ". Names that are given values go in a line 'parameters: ...' instead.";
        _source.Faults.Add(_source.Error(ErrorIds.NoUnknowns, message, 0));
        _source.Faults.HasLostNames = true;

        // Mathematica prints a product as x (y + 1).
        bool IsSpacedFactor(int at) => !_source.IsAttached(at + 1) && !NameAdvice.IsFunction(_source[at].Text);
    }

    private void CheckIsSystem(List<Statement> statements)
    {
        var isEmpty = statements.TrueForAll(statement => statement.IsDefinition);
        if (_scope.Unknowns.Count == 0 && (isEmpty || _builder.HasEquations))
        {
            var cause = _source.Count == 0 ? "The system is empty." : "No unknown is declared.";
            _source.Faults.Add(_source.Error(ErrorIds.NoUnknowns, cause + " Start with a line like 'unknowns: x, y'.", 0));
        }
        else if (isEmpty && _lastMatrix is { } list)
        {
            var message = $"The system has no equations: this only gives the list a name. Add the line '{_source[list].Text} = 0'.";
            _source.Faults.Add(_source.Error(ErrorIds.InvalidDefinition, message, list));
        }
    }

    private void ReadStatement(Statement statement)
    {
        var (start, end, isDefinition) = statement;
        if (isDefinition)
            ReadDefinition(statement);
        else if (statement.Objective is { } objective)
            ReadObjective(objective, statement);
        else if (_scope.BuiltinAt(start) is { } builtin && builtin.IsStatement() && _source.After(start + 1) == end)
            ReadBuiltinStatement(builtin, statement);
        else
            ReadRelations(statement);
    }

    private void ReadObjective(ConditionKind objective, Statement statement)
    {
        var parser = new ExpressionParser(_source, _scope, statement.Start, statement.End);
        var code = parser.Read();
        if (parser.Next >= TokenKind.Define)
        {
            const string Message = "An objective is an expression, with no relation. Give each condition a line of its own.";
            throw _source.Error(ErrorIds.InvalidObjective, Message, parser.At);
        }

        parser.ExpectEnd();
        _builder.SetObjective(objective, _evaluator.Evaluate(code), statement.Start);
    }

    /// <summary>Reads Eq(a, b), hurwitz(p) or schur(p).</summary>
    private void ReadBuiltinStatement(Builtin builtin, Statement statement)
    {
        var parser = new ExpressionParser(_source, _scope, statement.Start + 2, statement.End - 1);
        List<List<Instruction>> arguments = [parser.Read()];
        while (parser.Next == TokenKind.Comma)
        {
            parser.Skip();
            arguments.Add(parser.Read());
        }

        parser.ExpectEnd();
        if (arguments.Count != builtin.Arity())
        {
            var message = $"{_source.Quote(statement.Start)} takes {(builtin == Builtin.Eq ? "two sides" : "one polynomial or matrix")}.";
            throw _source.Error(ErrorIds.InvalidRelation, message, statement.Start);
        }

        var values = arguments.ConvertAll(_evaluator.Evaluate);
        if (builtin == Builtin.Eq)
            _builder.Add(values[0], TokenKind.Equal, values[1], statement.Start);
        else
            _builder.AddStability(builtin == Builtin.Hurwitz ? ConditionKind.Hurwitz : ConditionKind.Schur, values[0], statement.Start);
    }

    private void ReadDefinition(Statement statement)
    {
        var (name, at) = (statement.Start, statement.Start + 1);
        var arguments = new Dictionary<string, int>();
        if (_source[at].Kind == TokenKind.Open)
        {
            do
            {
                var argument = _source[++at];
                if (argument.Kind != TokenKind.Name || arguments.ContainsKey(argument.Text))
                    throw _source.Error(ErrorIds.InvalidDefinition, "A definition's arguments are distinct names, as in f(x, y).", at);
                arguments.Add(argument.Text, arguments.Count);
            }
            while (_source[++at].Kind == TokenKind.Comma);
            at += _source[at].Kind == TokenKind.Close ? 1 : 0;
        }

        if (_source[at].Kind != TokenKind.Define)
            throw _source.Error(ErrorIds.InvalidDefinition, "Only a name and its arguments come before ':='. An equation has '='.", at);
        if (_source[at + 1].Kind == TokenKind.Open && _source.BracketAt(at + 1).HasStatements)
            throw _source.Error(ErrorIds.InvalidDefinition, "A list of equations cannot be given a name. Remove 'name :='.", name);
        var parser = new ExpressionParser(_source, _scope, at + 1, statement.End, arguments);
        var body = parser.Read();
        if (parser.Next >= TokenKind.Equal)
            throw _source.Error(ErrorIds.InvalidDefinition, "A relation cannot be given a name. Remove 'name :='.", parser.At);
        parser.ExpectEnd();
        _scope.Definitions.Add(_source[name].Text, new(arguments.Count, body, parser.MentionsMatrix));

        // A definition without arguments is evaluated at once, so that its divisors and errors count even if it is never used.
        if (arguments.Count == 0 && !_evaluator.Evaluate([new(Operation.Call, name)]).IsScalar)
            _lastMatrix = name;
    }

    private void ReadRelations(Statement statement)
    {
        var parser = new ExpressionParser(_source, _scope, statement.Start, statement.End);
        List<List<Instruction>> sides = [parser.Read()];
        var relations = new List<int>();
        while (parser.Next >= TokenKind.Equal)
        {
            if (relations is [.., var last] && Symbols.Direction(_source[last].Kind) * Symbols.Direction(parser.Next) != 1)
            {
                const string Message = "A statement has one relation, or a chain such as 0 < x < 1. Give each equation a line of its own, "
                    + "indented no deeper than the one above.";
                throw _source.Error(ErrorIds.InvalidRelation, Message, parser.At);
            }

            relations.Add(parser.Skip());
            sides.Add(parser.Read());
        }

        parser.ExpectEnd();
        var values = sides.ConvertAll(_evaluator.Evaluate);
        if (relations.Count == 0)
            _builder.Add(values[0], TokenKind.Equal, Fraction.Zero, statement.Start);
        for (var i = 0; i < relations.Count; i++)
            _builder.Add(values[i], _source[relations[i]].Kind, values[i + 1], statement.Start);
    }
}
