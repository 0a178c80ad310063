using Rootsmith.Language;
using Rootsmith.Matrices;
using Rootsmith.Polynomials;
using Rootsmith.Solutions;

namespace Rootsmith.Benchmarks;

/// <summary>Asks QEPCAD for which values of the parameters a system has a real solution. That is less than how many it has.</summary>
internal static class QepcadInput
{
    private const string ForAll = "omega";

    public static string Of(SystemDefinition system)
    {
        // A system of conditions alone has only a hidden unknown, which is left out with its equation.
        bool hasUnknowns = system.Signature.Declared.Length > 0;
        string[] unknowns = hasUnknowns ? system.Unknowns : [];
        VariableRange[] ranges = [.. system.Conditions.SelectMany(condition => condition.Ranges).Distinct()];
        bool hasOmega = system.Conditions.Any(condition => condition is { Kind: >= ConditionKind.Positive, IsRanged: false });
        string[] universal = [.. ranges.Select(range => range.Name), .. hasOmega ? [ForAll] : Array.Empty<string>()];
        IEnumerable<string> atoms = system.Equations.Where(_ => hasUnknowns).Select(equation => Atom(equation, "="))
            .Concat(system.NonZero.Select(divisor => Atom(divisor, "/=")))
            .Concat(system.Inequalities.Select(Atom))
            .Concat(system.Conditions.Select(condition => condition.IsRanged
                ? $"[{All(condition.Ranges.SelectMany(range => range.Inequalities()).Select(Atom))} ==> {Formula(condition)}]"
                : Formula(condition)));
        string text = $"""
            [regions]
            ({string.Join(",", system.Parameters.Concat(unknowns).Concat(universal))})
            {system.Parameters.Length}
            {string.Concat(unknowns.Select(name => $"(E {name})").Concat(universal.Select(name => $"(A {name})")))}{All(atoms)}.
            finish

            """;

        // Its names have only letters and digits.
        return unknowns.Concat(universal)
            .Aggregate(text, (all, name) => all.Replace(name, string.Concat(name.Where(char.IsLetterOrDigit))));
    }

    /// <summary>
    /// Liénard and Chipart's test: p is stable if all its coefficients are positive, and every other minor of Hurwitz's matrix.
    /// </summary>
    public static IEnumerable<Polynomial> Positive(Polynomial[] p) => p.Concat(Enumerable.Range(2, Math.Max(p.Length - 3, 0))
        .Where(size => (p.Length - size) % 2 == 0)
        .Select(size => Minors.Determinant(
            Enumerable.Range(0, size).Select(row => (Polynomial[])
                [.. Enumerable.Range(0, size).Select(column => p.ElementAtOrDefault(p.Length - 2 - (2 * column) + row) ?? 0)]),
            Budget.Unlimited)));

    private static string Formula(PolynomialCondition condition) => condition.Kind switch
    {
        ConditionKind.Hurwitz => Hurwitz(condition.Coefficients),
        ConditionKind.Schur => Hurwitz(BilinearMap.Apply(condition.Coefficients, (sum, weight, c) => sum + (c * weight), Polynomial.Zero)),
        _ => Atom(
            Polynomial.Sum([.. condition.Coefficients.Select((c, k) => c * Polynomial.Variable(ForAll).Pow(k))]),
            condition.Kind == ConditionKind.Positive ? ">" : ">="),
    };

    private static string Hurwitz(Polynomial[] p)
    {
        return p[^1].IsConstant ? Test(p[^1].ConstantTerm.Sign) : $"[{Test(1)} \\/ {Test(-1)}]";

        string Test(int sign) => All(Positive([.. p.Select(c => sign * c)]).Select(value => Atom(value, ">")));
    }

    private static string Atom(Inequality side) => Atom(side.Left, side.Strict ? ">" : ">=");

    private static string All(IEnumerable<string> atoms) => $"[{string.Join(" /\\ ", atoms)}]";

    private static string Atom(Polynomial left, string relation) =>
        $"{(left * left.CommonDenominator()).ToString().Replace('*', ' ')} {relation} 0";
}
