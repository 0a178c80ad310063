using Rootsmith.Language;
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
        string[] universal = system.Conditions.Any(condition => condition.Kind >= ConditionKind.Positive) ? [ForAll] : [];
        IEnumerable<string> atoms = system.Equations.Where(_ => hasUnknowns).Select(equation => Atom(equation, "="))
            .Concat(system.NonZero.Select(divisor => Atom(divisor, "/=")))
            .Concat(system.Inequalities.Select(inequality => Atom(inequality.Left, inequality.Strict ? ">" : ">=")))
            .Concat(system.Conditions.Select(Formula));
        return $"""
            [regions]
            ({string.Join(",", system.Parameters.Concat(unknowns).Concat(universal))})
            {system.Parameters.Length}
            {string.Concat(unknowns.Select(name => $"(E {name})").Concat(universal.Select(name => $"(A {name})")))}{All(atoms)}.
            finish

            """;
    }

    private static string Formula(PolynomialCondition condition) => condition.Kind switch
    {
        ConditionKind.Hurwitz => Hurwitz(condition.Coefficients),
        ConditionKind.Schur => Hurwitz(BilinearMap.Apply(condition.Coefficients, (sum, weight, c) => sum + (c * weight), Polynomial.Zero)),
        _ => Atom(
            Polynomial.Sum([.. condition.Coefficients.Select((c, k) => c * Polynomial.Variable(ForAll).Pow(k))]),
            condition.Kind == ConditionKind.Positive ? ">" : ">="),
    };

    /// <summary>
    /// Liénard and Chipart's test, for p or -p: all coefficients are positive, and every other minor of Hurwitz's matrix.
    /// </summary>
    private static string Hurwitz(Polynomial[] p)
    {
        return p[^1].IsConstant ? Test(p[^1].ConstantTerm.Sign) : $"[{Test(1)} \\/ {Test(-1)}]";

        string Test(int sign) => All(p
            .Select(c => sign * c)
            .Concat(Enumerable.Range(2, Math.Max(p.Length - 3, 0)).Where(size => (p.Length - size) % 2 == 0).Select(size =>
                Minor(sign, 0, [.. Enumerable.Range(0, size)])))
            .Select(value => Atom(value, ">")));

        Polynomial Minor(int sign, int row, int[] columns) => columns.Length == 0 ? 1 : Polynomial.Sum([.. columns.Select((column, i) =>
            (i % 2 == 0 ? sign : -sign) * (p.ElementAtOrDefault(p.Length - 2 - (2 * column) + row) ?? 0)
            * Minor(sign, row + 1, [.. columns.Where(other => other != column)]))]);
    }

    private static string All(IEnumerable<string> atoms) => $"[{string.Join(" /\\ ", atoms)}]";

    private static string Atom(Polynomial left, string relation) =>
        $"{(left * left.CommonDenominator()).ToString().Replace('*', ' ')} {relation} 0";
}
