namespace Rootsmith.Language;

/// <summary>All of a system that is needed to take its values and to read its answer. A plan holds it, so a call need not parse.</summary>
/// <param name="Unknowns">What the algebra solves for: see <see cref="SystemDefinition.Unknowns"/>.</param>
/// <param name="Parameters">As declared.</param>
/// <param name="Radicals">The hidden variables for square roots of constants, innermost first.</param>
/// <param name="IsStrict">For each inequality, whether it excludes zero.</param>
internal sealed record Signature(string[] Unknowns, string[] Parameters, string[] Radicals, bool[] IsStrict)
{
    /// <summary>The name of the hidden variable for sqrt(-1).</summary>
    public const string ImaginaryUnit = "sqrt(-1)";

    /// <inheritdoc cref="SystemDefinition.Conditions"/>
    public ConditionShape[] Conditions { get; init; } = [];

    /// <inheritdoc cref="SystemDefinition.Angles"/>
    public string[] Angles { get; init; } = [];

    /// <inheritdoc cref="SystemDefinition.HiddenCount"/>
    public int HiddenCount { get; init; }

    /// <summary>The unknowns as the user declared them, which is what a solution lists and is sorted by.</summary>
    public DeclaredUnknown[] Declared => field ??= FindDeclared();

    public string[] DeclaredNames => field ??= Array.ConvertAll(Declared, unknown => unknown.Name);

    /// <summary>Whether some coefficient is not real. The last of <see cref="Radicals"/> is then <see cref="ImaginaryUnit"/>.</summary>
    public bool HasImaginaryUnit => Radicals is [.., ImaginaryUnit];

    /// <summary>Minimum or Maximum; null without an objective.</summary>
    public ConditionKind? Objective => Conditions is [.., { Kind: >= ConditionKind.Minimum and var kind }] ? kind : null;

    /// <summary>Whether some condition must hold all over a box. The plan leaves those to its caller.</summary>
    public bool HasRanges => Array.Exists(Conditions, condition => condition.CoefficientCount == 0);

    /// <summary>Whether anything selects among the real solutions.</summary>
    public bool HasConditions => IsStrict.Length + Conditions.Length > 0;

    /// <summary>
    /// Rewrites a term order from the user's names to <see cref="Unknowns"/>. An angle stands for its cosine and sine, and a matrix for
    /// its entries. Hidden unknowns that are left out come last.
    /// </summary>
    public string ExpandOrder(string order)
    {
        if (order.Trim().ToUpperInvariant() is "AUTO" or "LEX" or "GREVLEX")
            return order;
        string[] items = [.. order.Split('>').Select(Expand)];
        return string.Join(">", items.Concat(Unknowns.Skip(Unknowns.Length - HiddenCount).Except(items.Select(item => item.Trim()))));

        string Expand(string item)
        {
            var name = item.Trim();
            var meant = DeclaredNames.Contains(name)
                ? Array.FindAll(Declared, unknown => unknown.IsAngle && unknown.Name == name)
                : Array.FindAll(Declared, unknown => unknown.Name.StartsWith(name + "[", StringComparison.Ordinal));
            var names = meant.SelectMany(unknown => Unknowns.Skip(unknown.Position).Take(unknown.IsAngle ? 2 : 1));
            return meant.Length == 0 ? item : string.Join(">", names);
        }
    }

    public InvalidInputException NotAParameter(string name)
    {
        string known = Parameters.Length == 0 ? "The system has none." : $"They are {string.Join(", ", Parameters)}.";
        return new(ErrorIds.ParameterValues, $"'{name}' is not one of the parameters. {known}");
    }

    public void CheckValues(IReadOnlyList<Rational> values)
    {
        if (values.Count != Parameters.Length)
        {
            var expected = Parameters.Length == 0 ? "no values" : $"a value for each of {string.Join(", ", Parameters)}";
            throw new InvalidInputException(ErrorIds.ParameterValues, $"The system takes {expected}, but got {values.Count}.");
        }

        for (var i = 0; i < values.Count; i++)
        {
            if (values[i].BitLength > Limits.MaxBits)
                throw Limits.NumberTooLarge();
        }
    }

    private DeclaredUnknown[] FindDeclared()
    {
        var declared = new List<DeclaredUnknown>();
        for (int position = 0, angles = 0; position < Unknowns.Length - HiddenCount;)
        {
            var isAngle = angles < Angles.Length && Unknowns[position] == DeclaredUnknown.Cosine(Angles[angles]);
            declared.Add(new(isAngle ? Angles[angles++] : Unknowns[position], position, isAngle));
            position += isAngle ? 2 : 1;
        }

        return [.. declared];
    }
}
