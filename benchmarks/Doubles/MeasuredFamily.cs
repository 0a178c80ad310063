using Rootsmith.Tests;

namespace Rootsmith.Benchmarks.Doubles;

/// <summary>A generated solver with instances in doubles.</summary>
/// <param name="Name">Of the instances.</param>
/// <param name="File">The declaration, below this program's folder.</param>
/// <param name="System">The generated solver.</param>
/// <param name="Checks">How many instances of each kind are compared with the exact solver, whose time limits that.</param>
internal sealed partial record MeasuredFamily(string Name, string File, PolynomialSystem System, int Checks)
{
    public static MeasuredFamily[] All =>
    [
        new("p3p", "measured/p3p-ranges.poly", P3p.PolynomialSystem, 5000),
        new("spectral4", "families/spectral4.poly", Speed.Families.Spectral4.PolynomialSystem, 4000),
        new("quadrics3", "measured/quadrics3.poly", Quadrics3.PolynomialSystem, 4000),
        new("rpr3", "measured/rpr3.poly", Rpr3.PolynomialSystem, 2500),
        new("arm3r", "measured/arm3r.poly", Arm3r.PolynomialSystem, 1000),
        new("relpose5", "measured/relpose5.poly", Relpose5.PolynomialSystem, 120),
        new("relpose5-near", "measured/relpose5.poly", Relpose5.PolynomialSystem, 120),
        new("relpose6f", "measured/relpose6f.poly", Relpose6f.PolynomialSystem, 20),
        new("relpose6f-near", "measured/relpose6f.poly", Relpose6f.PolynomialSystem, 20),
        new("quadrics6", "families/quadrics6.poly", Speed.Families.Quadrics6.PolynomialSystem, 5),
        new("stewart", "measured/stewart.poly", Stewart.PolynomialSystem, 3),
        new("arm6r", "measured/arm6r.poly", Arm6r.PolynomialSystem, 2),
        new("katsura9", "families/katsura9.poly", Speed.Families.Katsura9.PolynomialSystem, 1),
    ];

    /// <summary>These have angles or matrices, which the first release cannot read.</summary>
    public static MeasuredFamily[] Machines =>
    [
        new("ur5", "measured/ur5.poly", Ur5.PolynomialSystem, 60),
        new("ur5-down", "measured/ur5.poly", Ur5.PolynomialSystem, 60),
        new("essential", "measured/essential.poly", Essential.PolynomialSystem, 40),
        new("essential-slide", "measured/essential.poly", Essential.PolynomialSystem, 40),
    ];

    /// <summary>The families that the arguments name, or all if they name none. The usual choice is <see cref="All"/>.</summary>
    public static MeasuredFamily[] Named(string[] arguments, MeasuredFamily[]? choice = null) =>
        Array.FindAll(choice ??= All, family => arguments.Contains(family.Name)) is { Length: > 0 } named ? named : choice;

    /// <summary>The value of an argument such as <c>instances=FOLDER</c>.</summary>
    public static string? Setting(string[] arguments, string name) =>
        Array.Find(arguments, argument => argument.StartsWith($"{name}=", StringComparison.Ordinal))?[(name.Length + 1)..];

    /// <summary>
    /// From NAME.txt in the folder that the arguments give. Without one, the few that the tests have, and copies near them. Views that
    /// differ by a pure translation get no copies, since moving them would add a turn.
    /// </summary>
    public double[][] Instances(string[] arguments)
    {
        const int Copies = 1000;
        if (Setting(arguments, "instances") is { } folder)
            return HardInstances.Read(Path.Combine(folder, $"{Name}.txt"));
        string own = Path.Combine(AppContext.BaseDirectory, "measured", $"{(Name == "p3p" ? "p3p-ranges" : Name)}.txt");
        if (Name == "essential-slide")
            return HardInstances.Read(own);
        var instances = new HardInstances(System, HardInstances.Read(own), seed: 1);
        return [.. Enumerable.Range(0, Copies).Select(_ => instances.Next("ordinary"))];
    }

    public double[] CreateRows() => new double[System.MaxSolutions * System.Unknowns.Count];

    [PolynomialSystem(File = "p3p-ranges.poly")]
    private static partial class P3p;

    [PolynomialSystem(File = "quadrics3.poly")]
    private static partial class Quadrics3;

    [PolynomialSystem(File = "rpr3.poly")]
    private static partial class Rpr3;

    [PolynomialSystem(File = "arm3r.poly")]
    private static partial class Arm3r;

    [PolynomialSystem(File = "relpose5.poly")]
    private static partial class Relpose5;

    [PolynomialSystem(File = "relpose6f.poly")]
    private static partial class Relpose6f;

    [PolynomialSystem(File = "stewart.poly")]
    private static partial class Stewart;

    [PolynomialSystem(File = "arm6r.poly")]
    private static partial class Arm6r;

    [PolynomialSystem(File = "ur5.poly")]
    private static partial class Ur5;

    [PolynomialSystem(File = "essential.poly")]
    private static partial class Essential;
}
