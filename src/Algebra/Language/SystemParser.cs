namespace Rootsmith.Language;

/// <summary>Reads the system language, or msolve's format when the text is in that.</summary>
internal sealed class SystemParser
{
    private readonly Source _source;
    private readonly Scope _scope;
    private readonly Evaluator _evaluator;
    private readonly SystemBuilder _builder;

    private SystemParser(Source source, Outline outline)
    {
        (_source, _scope) = (source, outline.Scope);
        _evaluator = new(source, _scope);
        _builder = new(source, _evaluator, outline.Unknowns, outline.Parameters, outline.ForAll);
    }

    /// <exception cref="InvalidInputException">The text is wrong.</exception>
    /// <exception cref="LimitExceededException">The text is past one of the <see cref="Limits"/>.</exception>
    public static SystemDefinition Parse(string text, CancellationToken cancellation = default)
    {
        var source = new Source(text, cancellation);
        if (MsolveParser.TryParse(source) is { } system)
            return system;
        var outline = new Outline(source);
        if (outline.Unknowns.Count == 0)
        {
            var cause = source.Count == 0 ? "The system is empty." : "No unknown is declared.";
            throw source.Error(ErrorIds.NoUnknowns, cause + " Start with a line like 'unknowns: x, y'.", 0);
        }

        var parser = new SystemParser(source, outline);
        foreach (var statement in outline.Statements)
        {
            if (statement.IsDefinition)
                parser.ReadDefinition(statement);
            else
                parser.ReadRelations(statement);
        }

        return parser._builder.Build();
    }

    private static int Direction(TokenKind relation) => relation switch
    {
        TokenKind.Less or TokenKind.LessOrEqual => -1,
        TokenKind.Greater or TokenKind.GreaterOrEqual => 1,
        _ => 0,
    };

    private void ReadDefinition(Statement statement)
    {
        var (name, at) = (statement.Start, statement.Start + 1);
        var arguments = new Dictionary<string, int>();
        if (_source[at].Kind == TokenKind.Open)
        {
            do
            {
                var argument = _source[++at];
                if (argument.Kind != TokenKind.Name || argument.IsWord("sqrt") || arguments.ContainsKey(argument.Text))
                    throw _source.Error(ErrorIds.InvalidDefinition, "A definition's arguments are distinct names, as in f(x, y).", at);
                arguments.Add(argument.Text, arguments.Count);
            }
            while (_source[++at].Kind == TokenKind.Comma);
            at += _source[at].Kind == TokenKind.Close ? 1 : 0;
        }

        if (_source[at].Kind != TokenKind.Define)
            throw _source.Error(ErrorIds.InvalidDefinition, "Only a name and its arguments come before ':='. An equation has '='.", at);
        var parser = new ExpressionParser(_source, _scope, at + 1, statement.End, arguments);
        var body = parser.Read();
        if (parser.Next >= TokenKind.Equal)
            throw _source.Error(ErrorIds.InvalidDefinition, "A relation cannot be given a name. Remove 'name :='.", parser.At);
        parser.ExpectEnd();
        _scope.Definitions.Add(_source[name].Text, new(arguments.Count, body));

        // Its divisors count, and its faults show, whether it is used or not.
        if (arguments.Count == 0)
            _evaluator.Evaluate([new(Operation.Call, name)]);
    }

    private void ReadRelations(Statement statement)
    {
        var parser = new ExpressionParser(_source, _scope, statement.Start, statement.End);
        List<List<Instruction>> sides = [parser.Read()];
        var relations = new List<int>();
        while (parser.Next >= TokenKind.Equal)
        {
            if (relations is [.., var last] && Direction(_source[last].Kind) * Direction(parser.Next) != 1)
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
            _builder.Add(values[0], TokenKind.Equal, Fraction.Of(Polynomial.Zero), statement.Start);
        for (var i = 0; i < relations.Count; i++)
            _builder.Add(values[i], _source[relations[i]].Kind, values[i + 1], statement.Start);
    }
}
