namespace Rootsmith.Benchmarks;

/// <summary>Asks z3 whether formulas over the real numbers can be satisfied.</summary>
internal static class Z3
{
    /// <summary>For each question, whether it can hold together with the facts; null where z3 gave up.</summary>
    public static bool?[] Ask(Peer z3, IEnumerable<string> variables, string facts, string[] questions, int seconds)
    {
        string start = string.Concat(variables.Select(name => $"(declare-const |{name}| Real)")) + $"(assert {facts})";
        string input = string.Concat(questions.Select(question => $"{start}(assert {question})(check-sat-using qfnra-nlsat)(reset)\n"));
        string[] lines = z3.Run(["-in", $"-t:{1000 * seconds}", $"-T:{seconds * (questions.Length + 1)}"], input).Split('\n');
        return [.. questions.Select((_, i) => lines.ElementAtOrDefault(i) switch { "sat" => true, "unsat" => false, _ => (bool?)null })];
    }

    public static string All(IEnumerable<string> formulas) => $"(and true {string.Join(' ', formulas)})";

    public static string Any(IEnumerable<string> formulas) => $"(or false {string.Join(' ', formulas)})";

    public static string Compare(Polynomial left, string relation) => $"({(relation == "!=" ? "distinct" : relation)} {Of(left)} 0)";

    private static string Of(Polynomial polynomial) => "(+ 0 0" + string.Concat(polynomial.Terms.Select(term =>
    {
        var factors = term.Exponents.SelectMany((exponent, i) => Enumerable.Repeat($" |{polynomial.Variables[i]}|", exponent));
        string size = $"(/ {BigInteger.Abs(term.Coefficient.Numerator)} {term.Coefficient.Denominator})";
        return $" (* {(term.Coefficient.Sign < 0 ? "(- 1)" : "1")} {size}{string.Concat(factors)})";
    })) + ")";
}
