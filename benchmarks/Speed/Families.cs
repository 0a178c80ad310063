namespace Rootsmith.Benchmarks.Speed;

/// <summary>The generated solvers that the speed suite measures.</summary>
internal static partial class Families
{
    public static readonly string[] Large = ["spectral8", "katsura8", "katsura9", "cyclic6", "noon5", "eco10", "quadrics6"];
    public static readonly string[] Small = ["spectral3", "spectral4", "p3p"];

    public static PolynomialSystem Named(string name) => name switch
    {
        "spectral3" => Spectral3.PolynomialSystem,
        "spectral4" => Spectral4.PolynomialSystem,
        "spectral7" => Spectral7.PolynomialSystem,
        "spectral8" => Spectral8.PolynomialSystem,
        "p3p" => P3p.PolynomialSystem,
        "katsura8" => Katsura8.PolynomialSystem,
        "katsura9" => Katsura9.PolynomialSystem,
        "cyclic6" => Cyclic6.PolynomialSystem,
        "noon5" => Noon5.PolynomialSystem,
        "eco10" => Eco10.PolynomialSystem,
        "quadrics6" => Quadrics6.PolynomialSystem,
        _ => throw new ArgumentException($"There is no family '{name}'.", nameof(name)),
    };

    /// <summary>Katsura's system of this size, with the parameter t that the listed ones have.</summary>
    public static string Katsura(int n)
    {
        IEnumerable<int> range = Enumerable.Range(-n, (2 * n) + 1);
        IEnumerable<string> quadrics = Enumerable.Range(0, n).Select(m =>
            $"{string.Join(" + ", range.Where(i => Math.Abs(m - i) <= n).Select(i => $"{U(i)}*{U(m - i)}"))} = {U(m)}");
        string unknowns = string.Join(", ", Enumerable.Range(0, n + 1).Select(U));
        return string.Join("\n", [$"unknowns: {unknowns}", "parameters: t", $"{string.Join(" + ", range.Select(U))} = t", .. quadrics]);

        static string U(int i) => $"u{Math.Abs(i)}";
    }

    [PolynomialSystem(File = "spectral3.poly")]
    internal static partial class Spectral3;

    [PolynomialSystem(File = "spectral4.poly")]
    internal static partial class Spectral4;

    [PolynomialSystem(File = "spectral7.poly")]
    internal static partial class Spectral7;

    [PolynomialSystem(File = "spectral8.poly")]
    internal static partial class Spectral8;

    [PolynomialSystem(File = "p3p.poly")]
    internal static partial class P3p;

    [PolynomialSystem(File = "katsura8.poly")]
    internal static partial class Katsura8;

    [PolynomialSystem(File = "katsura9.poly")]
    internal static partial class Katsura9;

    [PolynomialSystem(File = "cyclic6.poly")]
    internal static partial class Cyclic6;

    [PolynomialSystem(File = "noon5.poly")]
    internal static partial class Noon5;

    [PolynomialSystem(File = "eco10.poly")]
    internal static partial class Eco10;

    [PolynomialSystem(File = "quadrics6.poly")]
    internal static partial class Quadrics6;
}
