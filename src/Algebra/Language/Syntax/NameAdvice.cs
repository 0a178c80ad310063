namespace Rootsmith.Language;

/// <summary>Works out what was meant by a name that cannot be used.</summary>
internal static class NameAdvice
{
    private static readonly HashSet<string> Functions = new(
        "sin cos tan cot sec csc asin acos atan arcsin arccos arctan sinh cosh tanh exp log ln log10 abs sign min max pow cbrt".Split(' '),
        StringComparer.OrdinalIgnoreCase);

    public static bool IsFunction(string name) => Functions.Contains(name);

    public static InvalidInputException UnsupportedFunction(Source source, int token)
    {
        var repair = source[token].Text.ToUpperInvariant() switch
        {
            "SIN" or "COS" or "TAN" => "Declare unknowns s and c for the sine and the cosine, and add s^2 + c^2 = 1.",
            "ABS" => "Declare an unknown a, with a^2 = x^2 and a >= 0.",
            "POW" => "Write a power as x^2.",
            _ => "Declare an unknown or a parameter for its value.",
        };
        return source.Error(ErrorIds.UnsupportedFunction, $"{source.Quote(token)} is not a polynomial function. {repair}", token);
    }

    public static InvalidInputException Undeclared(Source source, int token, Scope scope, IEnumerable<string> arguments)
    {
        var name = source[token].Text;
        if (scope.IsDeclared(name))
        {
            var message = $"{source.Quote(token)} is used before it is defined. A definition can be used only in the lines below it.";
            return source.Error(ErrorIds.InvalidDefinition, message, token);
        }

        if (IsFunction(name))
            return UnsupportedFunction(source, token);
        var known = new SortedSet<string>([.. scope.Variables.Keys, .. scope.Definitions.Keys, .. arguments], StringComparer.Ordinal);
        var repair = Repair(Source.Abridge(name), known, source[token + 1].Kind == TokenKind.Open);
        return source.Error(ErrorIds.UndeclaredName, $"{source.Quote(token)} is not declared. {repair}", token);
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
            "I" => $"For the imaginary unit, add it to 'unknowns:' with {name}^2 = -1.",
            _ => "Add it to 'unknowns:' or 'parameters:'.",
        };
    }

    /// <summary>The same for X1, x_1, x[1] and x₁.</summary>
    private static string Skeleton(string name) => string.Concat(name
        .Where(c => c is not ('_' or '[' or ']'))
        .Select(c => c is >= '₀' and <= '₉' ? (char)(c - '₀' + '0') : char.ToUpperInvariant(c)));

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
