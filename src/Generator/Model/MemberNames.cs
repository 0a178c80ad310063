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
        Options = locals.Claim("options");

        string[] named = [.. Parameters.Select(_ => Types.Rational), Types.Options], spanned = [Types.Values, Types.Options];
        Solve = Member("Solve", named, spanned);
        SolveMany = Member("SolveMany", [Types.Instances, Types.Options]);
        Factor = solver.Spectrum is null ? null : Member("Factor", named, spanned);
        System = Member("PolynomialSystem");
        ClosedForm = solver.Compiled.Family.ClosedForm is null ? null : Member("ClosedForm");
        Real = Member("RealSolution");
        Complex = Member("ComplexSolution");

        // Method bodies name the plan, so a parameter must not hide it.
        Plan = new Identifiers([.. Parameters, .. _taken.Select(taken => taken.Split('(')[0])]).Claim("GeneratedPlan");
        Unknowns = new Identifiers([Real, Complex, .. Inherited]).Claim(solver.System.Unknowns, Identifiers.Capitalise);
    }

    /// <summary>Not yet escaped, like <see cref="Unknowns"/>.</summary>
    public string[] Parameters { get; }

    public string[] Unknowns { get; }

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
    public static bool MayClash(string name) => Wishes.Any(wish => name.StartsWith(wish, StringComparison.Ordinal));

    public static string Signature(string method, IEnumerable<string> types) => $"{method}({string.Join(", ", types)})";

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
