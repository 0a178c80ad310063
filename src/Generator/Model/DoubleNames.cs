namespace Rootsmith.Model;

/// <summary>
/// The names of the members that solve on doubles. Declarations had these names to themselves in the first release. So a generated
/// member gives way to any of the user's with its name, even to a method that it could overload, and does so without a warning.
/// </summary>
internal sealed class DoubleNames
{
    // What a record struct declares for itself.
    private static readonly string[] OfRecords =
    [
        "Clone", "Deconstruct", "PrintMembers", "ToString", "Equals", "ReferenceEquals", "GetHashCode", "GetType", "MemberwiseClone",
        "Finalize", "op_Equality", "op_Inequality",
    ];

    public DoubleNames(TargetType target, MemberNames names)
    {
        var members = new Identifiers([.. target.Taken.Select(taken => taken.Split('(')[0]), .. target.Borrowed]);
        string[] claimed = Array.ConvertAll(Wishes, members.Claim);
        (Solve, TrySolve, Point, MaxSolutions, SolveMany) = (claimed[0], claimed[1], claimed[2], claimed[3], claimed[4]);

        // The same names as those of an exact solution, wherever a record allows them. A setter takes up a name too.
        string[] wanted = [.. names.Unknowns, .. names.Matrices.Select(matrix => matrix.Identifier)];
        string[] properties = new Identifiers([Point, .. OfRecords, .. wanted.Select(name => "set_" + name)]).Claim(wanted, name => name);
        (Unknowns, Matrices) = ([.. properties.Take(names.Unknowns.Length)], [.. properties.Skip(names.Unknowns.Length)]);

        var locals = new Identifiers([names.Plan, .. names.Arguments.Select(argument => argument.Identifier)]);
        (Points, Slowest, Cancellation) = (locals.Claim("points"), locals.Claim("slowest"), locals.Claim("cancellationToken"));
    }

    public static string[] Wishes { get; } = ["SolveReal", "TrySolveReal", "RealPoint", "MaxSolutions", "SolveRealMany"];

    public string Solve { get; }

    public string TrySolve { get; }

    public string SolveMany { get; }

    public string Point { get; }

    public string MaxSolutions { get; }

    /// <summary>The property of a point for each declared unknown. Not yet escaped, like <see cref="Matrices"/>.</summary>
    public string[] Unknowns { get; }

    public string[] Matrices { get; }

    /// <summary>The parameters that follow the values.</summary>
    public string Points { get; }

    public string Slowest { get; }

    public string Cancellation { get; }
}
