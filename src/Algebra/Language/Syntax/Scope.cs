namespace Rootsmith.Language;

/// <summary>What <c>name(arguments) := body</c> says.</summary>
internal sealed record Definition(int Arity, List<Instruction> Body, bool MentionsMatrix = false);

/// <summary>The names that an expression may use.</summary>
/// <param name="source">The text that declares them.</param>
/// <param name="hasFunctions">False in formats that list plain polynomials, where only sqrt and Rational are built in.</param>
internal sealed class Scope(Source source, bool hasFunctions)
{
    /// <summary>Stands for the token of a name that was declared outside the text.</summary>
    public const int Outside = -1;

    private readonly Dictionary<string, int> _declaredAt = [];

    public bool HasFunctions => hasFunctions;

    public List<string> Unknowns { get; } = [];

    public List<string> Parameters { get; } = [];

    public List<string> ForAll { get; } = [];

    /// <summary>The ranges that some of those are declared with.</summary>
    public List<RangeSyntax> Ranges { get; } = [];

    /// <summary>The variables of those three lists, entries of matrices included.</summary>
    public Dictionary<string, Polynomial> Variables { get; } = [];

    public Dictionary<string, DeclaredVariable> Matrices { get; } = [];

    public Dictionary<string, Definition> Definitions { get; } = [];

    /// <summary>The indices that the instructions <see cref="Operation.Select"/> refer to.</summary>
    public List<IndexRange[]> Selections { get; } = [];

    /// <summary>T for T[1,4].</summary>
    public static string Stem(string name) => name.IndexOf('[') is > 0 and var end ? name.Remove(end) : name;

    /// <summary>Includes the definitions that have not been read yet.</summary>
    public bool IsDeclared(string name) => _declaredAt.ContainsKey(name);

    public int TokenOf(string name) => _declaredAt[name];

    public bool MayBeMatrix(string name) =>
        Matrices.ContainsKey(name) || (Definitions.TryGetValue(name, out var known) && known.Arity == 0);

    /// <summary>Whether a name such as T[1,4] is not declared itself, but picks an entry of something that may be a matrix.</summary>
    public bool IsEntry(string name, Dictionary<string, int>? arguments) =>
        name is [.., ']'] && !IsDeclared(name) && (MayBeMatrix(Stem(name)) || arguments?.ContainsKey(Stem(name)) == true);

    /// <summary>The built-in name at this token. A function that no bracket follows is likelier a variable that was not declared.</summary>
    public Builtin? BuiltinAt(int token) => source[token].Kind != TokenKind.Name || IsDeclared(source[token].Text)
        ? null
        : Builtins.Find(source[token].Text) switch
        {
            Builtin.Sqrt => Builtin.Sqrt,
            Builtin.Pi => hasFunctions ? Builtin.Pi : null,
            var builtin => source[token + 1].Kind == TokenKind.Open && (hasFunctions || builtin == Builtin.Rational) ? builtin : null,
        };

    public void Declare(string name, int token)
    {
        if (name == "√")
            throw source.Error(ErrorIds.InvalidDeclaration, "'√' is the square root. Choose another name.", token);
        if (_declaredAt.TryGetValue(name, out var first))
        {
            var place = first == Outside ? "in the list of unknowns" : $"in line {source.Span(first).Line}";
            var message = $"'{Source.Abridge(name)}' is already declared {place}. Remove or rename one of the two.";
            throw new InvalidInputException(ErrorIds.DuplicateName, message, Place(token));
        }

        _declaredAt.Add(name, token);
    }

    /// <summary>Declares a variable, or a matrix and its entries, and adds them to one of the three lists.</summary>
    public void Declare(DeclaredVariable variable, List<string> list, int token)
    {
        var isMatrix = variable.Ranges.Length > 0;
        if (isMatrix && !source.Faults.Try(() => Declare(variable.Name, token)))
            return;
        if (isMatrix)
            Matrices.Add(variable.Name, variable);
        foreach (var name in variable.Entries)
        {
            if (Variables.Count == Limits.MaxVariables)
            {
                var message = $"There are more than {Limits.MaxVariables} variables, which is the limit.";
                throw new LimitExceededException(ErrorIds.TooManyVariables, message, Place(token));
            }

            if (!source.Faults.Try(() => Declare(name, token)))
                continue;
            Variables.Add(name, Polynomial.Variable(name));
            list.Add(name);
        }
    }

    /// <summary>Declares the name at this token as an unknown.</summary>
    public void DeclareUnknown(int token) => Declare(new DeclaredVariable(source[token].Text, []), Unknowns, token);

    private SourceSpan? Place(int token) => token == Outside ? null : source.Span(token);
}
