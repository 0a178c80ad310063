namespace Rootsmith.Language;

/// <summary>Reads the system language, or msolve's or PHCpack's format when the text is in one of those.</summary>
internal static class SystemParser
{
    /// <exception cref="InvalidInputException">The text is wrong.</exception>
    /// <exception cref="LimitExceededException">The text is past one of the <see cref="Limits"/>.</exception>
    public static SystemDefinition Parse(string text, CancellationToken cancellation = default) => Parse(text, "", cancellation);

    /// <summary>Reads a text that declares no unknowns. They are given as they would stand after 'unknowns:'.</summary>
    public static SystemDefinition Parse(string text, string unknowns, CancellationToken cancellation)
    {
        Source.CheckLength(text);
        var given = ReadGiven(unknowns, cancellation);
        var names = given.SelectMany(variable => variable.Entries.Take(Limits.MaxVariables));
        if (PhcpackParser.Polynomials(text) is { } polynomials)
            return PhcpackParser.Parse(new Source(polynomials, cancellation, names), given);

        var source = new Source(text, cancellation, names, MsolveParser.UnusualNames(text));
        if (MsolveParser.Recognises(source) && (given.Count == 0 || MsolveParser.HasCharacteristic(source)))
            return given.Count == 0 ? MsolveParser.Parse(source) : throw DeclaredTwice(source, 0);

        var system = ReadLanguage(source, given);
        source.Faults.ThrowIfAny();
        return system;
    }

    /// <summary>
    /// What can be made of a text that has errors: its names, shapes and angles are as declared, and some statements are missing.
    /// Null when not even the names are known.
    /// </summary>
    public static SystemDefinition? Sketch(string text, CancellationToken cancellation)
    {
        try
        {
            var source = new Source(text, cancellation);
            var system = ReadLanguage(source, []);
            return source.Faults.HasLostNames || system.Unknowns.Length + system.Parameters.Length == system.HiddenCount ? null : system;
        }
        catch (RootsmithException)
        {
            return null;
        }
    }

    private static SystemDefinition ReadLanguage(Source source, List<DeclaredVariable> given)
    {
        var scope = new Scope(source, hasFunctions: true);
        var statements = Outline.Read(source, scope);
        if (given.Count > 0 && scope.Unknowns is [var first, ..])
            throw DeclaredTwice(source, scope.TokenOf(first));
        given.ForEach(variable => scope.Declare(variable, scope.Unknowns, Scope.Outside));

        LayoutChecks.CheckCommas(source, statements);
        statements = [.. statements.SelectMany(statement => StatementLists.Items(source, scope, statement))];
        LayoutChecks.Check(source, scope, statements);
        return StatementReader.Read(source, scope, statements);
    }

    private static InvalidInputException DeclaredTwice(Source source, int token) =>
        source.Error(ErrorIds.InvalidDeclaration, "The text declares its unknowns here, so they cannot be given as well.", token);

    private static List<DeclaredVariable> ReadGiven(string unknowns, CancellationToken cancellation)
    {
        var (source, variables) = (new Source(unknowns, cancellation), new List<DeclaredVariable>());
        try
        {
            source.Faults.ThrowIfAny();
            for (var at = 0; at < source.Count; at += source[at].Kind == TokenKind.Comma ? 1 : 0)
            {
                variables.Add(source[at].Kind == TokenKind.Name
                    ? DeclaredVariable.Read(source, ref at)
                    : throw source.Error(ErrorIds.InvalidDeclaration, $"A name is expected, not {source.Quote(at)}.", at));
            }

            return variables;
        }
        catch (InvalidInputException error)
        {
            // The error is thrown again without its line and column, which refer to the list and not to the system's text.
            throw new InvalidInputException(error.Id, $"In the list of unknowns '{Source.Abridge(unknowns)}': {error.Reason}");
        }
    }
}
