namespace Rootsmith.Language;

/// <summary>What <c>name(arguments) := body</c> says.</summary>
internal sealed record Definition(int Arity, List<Instruction> Body);

/// <summary>The names that an expression may use.</summary>
internal sealed class Scope(Source source)
{
    private readonly Dictionary<string, int> _declaredAt = [];

    public Dictionary<string, Polynomial> Variables { get; } = [];

    public Dictionary<string, Definition> Definitions { get; } = [];

    /// <summary>Includes the definitions that have not been read yet.</summary>
    public bool IsDeclared(string name) => _declaredAt.ContainsKey(name);

    /// <summary>Claims the name that the token spells.</summary>
    public string Declare(int token)
    {
        var name = source[token].Text;
        if (source[token].IsWord("sqrt"))
            throw source.Error(ErrorIds.InvalidDeclaration, $"{source.Quote(token)} is the square root. Choose another name.", token);
        if (_declaredAt.TryGetValue(name, out var first))
        {
            var message = $"{source.Quote(token)} is already declared in line {source.Span(first).Line}. Remove or rename one of the two.";
            throw source.Error(ErrorIds.DuplicateName, message, token);
        }

        _declaredAt.Add(name, token);
        return name;
    }

    public string DeclareVariable(int token)
    {
        if (Variables.Count == Limits.MaxVariables)
        {
            var message = $"There are more than {Limits.MaxVariables} variables, which is the limit.";
            throw new LimitExceededException(ErrorIds.TooManyVariables, message, source.Span(token));
        }

        var name = Declare(token);
        Variables.Add(name, Polynomial.Variable(name));
        return name;
    }
}
