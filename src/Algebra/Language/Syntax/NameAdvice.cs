namespace Rootsmith.Language;

/// <summary>Works out what was meant by a name that cannot be used.</summary>
internal static class NameAdvice
{
    private static readonly HashSet<string> Functions = new(
        "sin cos tan cot sec csc asin acos atan arcsin arccos arctan sinh cosh tanh exp log ln log10 abs sign min max pow sqrt cbrt"
            .Split(' '),
        StringComparer.OrdinalIgnoreCase);

    public static bool IsFunction(string name) => Functions.Contains(name);

    /// <summary>
    /// Whether this token is a variable that the scope lacks, in a text that declares none. A name before a bracket is taken for
    /// a function, and so is the name of a function before another name, as in 'cos x'.
    /// </summary>
    public static bool IsNewVariable(Source source, Scope scope, int token)
    {
        var (name, next) = (source[token].Text, source[token + 1].Kind);
        return source[token].Kind == TokenKind.Name && !scope.IsDeclared(name) && scope.BuiltinAt(token) is null
            && next != TokenKind.Open && !(next == TokenKind.Name && IsFunction(name));
    }

    /// <summary>Whether some program writes the imaginary unit so.</summary>
    public static bool IsImaginaryUnit(string name) => name is "I" or "i" or "im";

    public static InvalidInputException Undeclared(Source source, int token, Scope scope, IEnumerable<string> arguments)
    {
        var name = source[token].Text;
        if (scope.IsDeclared(name))
        {
            var message = $"{source.Quote(token)} is used before it is defined. A definition can be used only in the lines below it.";
            return source.Error(ErrorIds.InvalidDefinition, message, token);
        }

        if (source[token].Objective is not null)
            return source.Error(ErrorIds.InvalidObjective, $"An objective has a colon, as in '{name}: x^2 + y'.", token);
        if (IsFunction(name))
            return UnsupportedFunction(source, token, scope);
        var known = new SortedSet<string>(
            [.. scope.Variables.Keys, .. scope.Matrices.Keys, .. scope.Definitions.Keys, .. arguments], StringComparer.Ordinal);
        var repair = RepairFromContext(source, token, scope)
            ?? Repair(Source.Abridge(name), known, source[token + 1].Kind == TokenKind.Open);
        return source.Error(ErrorIds.UndeclaredName, $"{source.Quote(token)} is not declared. {repair}", token);
    }

    private static InvalidInputException UnsupportedFunction(Source source, int token, Scope scope)
    {
        var repair = source[token].Text.ToUpperInvariant() switch
        {
            "SIN" or "COS" or "TAN" when scope.HasFunctions => "Write its angle in brackets right after it, as in sin(a) or sin(a)^2.",
            "SIN" or "COS" or "TAN" => "Use variables s and c for the sine and the cosine, with s^2 + c^2 = 1.",
            "COT" or "SEC" or "CSC" => "Write it with sin, cos and tan.",
            "ABS" => "Write sqrt(x^2) for an absolute value.",
            "POW" => "Write a power as x^2.",
            _ => "Declare an unknown or a parameter for its value.",
        };
        return source.Error(ErrorIds.UnsupportedFunction, $"{source.Quote(token)} is not a polynomial function. {repair}", token);
    }

    private static string? RepairFromContext(Source source, int token, Scope scope)
    {
        var name = Source.Abridge(source[token].Text);
        if (IsImaginaryUnit(name) && scope.HasFunctions)
            return $"For the imaginary unit, add the line '{name} := sqrt(-1)'; otherwise declare it.";
        if (source[token].IsWord("subject") && source[token + 1].IsWord("to"))
            return "Conditions need no 'subject to'. Give each a line of its own.";
        if (name == "T" && source[token - 1].Kind == TokenKind.Power)
            return "For a transposed matrix, write transpose(A).";
        if (name is [.., '\''] && scope.MayBeMatrix(name.TrimEnd('\'')))
            return $"For a transposed matrix, write transpose({name.TrimEnd('\'')}); otherwise declare it.";
        var isAssigned = source[token].StartsLine && source[token + 1].Kind == TokenKind.Equal && source[token + 2].Text is "[" or "{";
        return isAssigned ? $"To name a matrix, write '{name} := ...'. For a list of equations, remove '{name} ='." : null;
    }

    private static string Repair(string name, SortedSet<string> known, bool called)
    {
        var skeleton = Skeleton(name);
        if (known.FirstOrDefault(other => Skeleton(other) == skeleton) is { } similar)
            return $"Did you mean '{similar}'?";
        if (AsProduct(name, known) is { } product)
            return $"For a product, write '{product}'.";
        var stem = name.TrimEnd("0123456789".ToCharArray());
        if (known.Contains(stem))
            return $"For a power, write '{stem}^{name.Substring(stem.Length)}'; otherwise declare it.";
        return skeleton switch
        {
            _ when called => $"For a function, define it as '{name}(x) := ...'; for a product, declare it and write '{name}*(...)'.",
            "PI" or "Π" or "E" => "Constants are exact: write a decimal for it, or add it to 'parameters:'.",
            _ => "Add it to 'unknowns:' or 'parameters:'.",
        };
    }

    /// <summary>The same for X1, x_1, x[1] and x₁.</summary>
    private static string Skeleton(string name) => string.Concat(name
        .Where(c => c is not ('_' or '[' or ']'))
        .Select(c => c is >= '₀' and <= '₉' ? (char)(c - '₀' + '0') : char.ToUpperInvariant(c)));

    /// <summary>The name as known names run together, with * put between them: x*y for xy. Null if it is no such thing.</summary>
    private static string? AsProduct(string name, SortedSet<string> known)
    {
        var products = new string?[name.Length + 1];
        for (var end = 1; end <= name.Length; end++)
        {
            for (var start = 0; start < end && products[end] is null; start++)
            {
                var factor = name.Substring(start, end - start);
                if ((start == 0 || products[start] is not null) && known.Contains(factor))
                    products[end] = start == 0 ? factor : products[start] + "*" + factor;
            }
        }

        return products[name.Length];
    }
}
