using Rootsmith.Language;
using Rootsmith.Plans;

namespace Rootsmith.Model;

/// <summary>The names in a solver. Where the user's type has one already, the generated member gives way.</summary>
internal sealed class MemberNames
{
    private static readonly string[] Wishes =
        ["Solve", "Factor", "ClosedForm", "PolynomialSystem", "RealSolution", "ComplexSolution", "GeneratedPlan"];

    private static readonly string[] Inherited =
    [
        "Unknowns", "Multiplicity", "Item",
        "ToString", "Equals", "ReferenceEquals", "GetHashCode", "GetType", "MemberwiseClone", "Finalize",
    ];

    private readonly IReadOnlyList<string> _taken;
    private readonly List<Problem> _clashes = [];

    public MemberNames(Solver solver)
    {
        _taken = solver.Target.Taken;
        var locals = new Identifiers();
        Parameters = locals.Claim(solver.System.Parameters, name => name);
        Arguments = [.. FindArguments(solver.System, locals)];
        Options = locals.Claim("options");

        string[] named = [.. Arguments.Select(argument => argument.Type(Types.Rational, Types.Rational)), Types.Options];
        string[] withDoubles = [.. Arguments.Select(argument => argument.Type(Types.Rational, "double")), Types.Options];
        string[] spanned = [Types.Values, Types.Options];
        Solve = Member("Solve", named, withDoubles, spanned);
        SolveMany = Member("SolveMany", [Types.Instances, Types.Options]);
        HasSelector = !_taken.Any(taken =>
            taken.StartsWith($"{SolveMany}(", StringComparison.Ordinal) && taken.Contains(", global::System.Func<"));
        Factor = solver.Spectrum is null ? null : Member("Factor", named, spanned);
        System = Member("PolynomialSystem");
        ClosedForm = solver.Compiled.Family.ClosedForm is null ? null : Member("ClosedForm");
        Real = Member("RealSolution");
        Complex = Member("ComplexSolution");

        // Method bodies name the plan, so a parameter must not hide it.
        var arguments = Arguments.Select(argument => argument.Identifier);
        Plan = new Identifiers([.. Parameters, .. arguments, .. _taken.Select(taken => taken.Split('(')[0])]).Claim("GeneratedPlan");

        // The unknowns choose first, so that no other member takes a name from them.
        var properties = new Identifiers([Real, Complex, .. Inherited]);
        string[] declared = solver.System.Signature.DeclaredNames;
        Unknowns = properties.Claim(declared, Identifiers.Capitalise);
        MatrixShape[] shapes = Array.FindAll(solver.System.Matrices, shape => declared.Contains(shape.FirstEntry));
        string[] matrices = properties.Claim(Array.ConvertAll(shapes, shape => shape.Name), Identifiers.Capitalise);
        Matrices = [.. shapes.Select((shape, i) => new MatrixProperty(matrices[i], shape, Array.IndexOf(declared, shape.FirstEntry)))];
        Angles = solver.System.Angles.ToDictionary(angle => angle, angle =>
        {
            string stem = Unknowns[Array.IndexOf(declared, angle)];
            return (properties.Claim("Cos" + stem), properties.Claim("Sin" + stem));
        });
        HasDeconstruct = !solver.Target.HasOwnDeconstruct && properties.Claim("Deconstruct") == "Deconstruct";
    }

    /// <summary>One for each parameter of the system, entries of matrices included. Not yet escaped, like the other lists.</summary>
    public string[] Parameters { get; }

    /// <summary>What a method takes for the <see cref="Parameters"/>: a matrix is one argument.</summary>
    public Argument[] Arguments { get; }

    /// <summary>The property for each of <see cref="Language.Signature.Declared"/>.</summary>
    public string[] Unknowns { get; }

    public MatrixProperty[] Matrices { get; }

    /// <summary>The properties of a complex solution for each angle, by its declared name.</summary>
    public Dictionary<string, (string Cos, string Sin)> Angles { get; }

    /// <summary>False where the user has taken the name.</summary>
    public bool HasDeconstruct { get; }

    /// <summary>Whether <see cref="SolveMany"/> gets its overload with a selector. False where the user has written one.</summary>
    public bool HasSelector { get; }

    public string Options { get; }

    public string Solve { get; }

    public string SolveMany { get; }

    public string? Factor { get; }

    public string System { get; }

    public string? ClosedForm { get; }

    public string Real { get; }

    public string Complex { get; }

    public string Plan { get; }

    /// <summary>A warning for each public member that had to give way.</summary>
    public IReadOnlyList<Problem> Clashes => _clashes;

    /// <summary>Whether a member of the user's matters here. Edits to the others leave the solver as it is.</summary>
    public static bool MayClash(string name) =>
        Wishes.Concat(DoubleNames.Wishes).Any(wish => name.StartsWith(wish, StringComparison.Ordinal));

    public static string Signature(string method, IEnumerable<string> types) => $"{method}({string.Join(", ", types)})";

    private IEnumerable<Argument> FindArguments(SystemDefinition system, Identifiers locals)
    {
        for (int i = 0; i < Parameters.Length;)
        {
            MatrixShape? shape = Array.Find(system.Matrices, matrix => matrix.FirstEntry == system.Parameters[i]);
            yield return shape is null
                ? new(system.Parameters[i], Parameters[i], null)
                : new(shape.Name, locals.Claim(Identifiers.From(shape.Name)), shape);
            i += shape?.Size ?? 1;
        }
    }

    // Methods may share a name with the user's methods, as overloads. Nothing else may.
    private string Member(string wish, params string[][] overloads)
    {
        string name = wish;
        while (_taken.Any(IsInTheWay))
            name += "_";
        if (name != wish)
            _clashes.Add(new(ErrorIds.MemberRenamed, $"The type has a '{wish}' already, so the generated one is '{name}'."));
        return name;

        bool IsInTheWay(string taken) =>
            overloads.Length == 0 ? taken.Split('(')[0] == name : taken == name || overloads.Any(types => taken == Signature(name, types));
    }
}
