namespace Rootsmith.Formulas;

/// <summary>
/// Formulas for amsmath, in ASCII. Digits, indices and what follows an underscore are subscripts; Greek letters are spelt out.
/// </summary>
internal sealed class LatexNotation : Notation
{
    private const string GreekLetters = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ";

    private static readonly string[] GreekNames = (
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega "
        + "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega").Split(' ');

    protected override string Times => " ";

    protected override string Name(string name)
    {
        if (name.StartsWith("sqrt(", StringComparison.Ordinal))
            return name.Replace("sqrt(", @"\sqrt{").Replace(')', '}').Replace('*', ' ').Replace("#", @"\#");

        if (name.StartsWith("cos(", StringComparison.Ordinal) || name.StartsWith("sin(", StringComparison.Ordinal))
            return $@"\{name[..3]}({Name(name[4..^1])})";

        name = string.Concat(name.Select(letter => letter is >= '₀' and <= '₉' ? (char)('0' + letter - '₀') : letter));
        int split = Array.FindIndex([.. name], 1, letter => char.IsAsciiDigit(letter) || letter is '_' or '[') is > 0 and var at ? at : 0;
        string subscript = split == 0 ? "" : name[split..].Replace("][", ",").Replace("[", ",").TrimStart('_', ',').TrimEnd(']');
        return subscript.Length == 0 ? Symbol(name) : $"{Symbol(name[..split])}_{{{Symbol(subscript)}}}";
    }

    protected override string Power(string name, int exponent) => $"{name}^{{{exponent}}}";

    protected override string Root(string radicand) => $@"\sqrt{{{radicand}}}";

    protected override string Over(string top, string bottom) => $@"\frac{{{top}}}{{{bottom}}}";

    protected override string Partial(string unknown, string parameter) => $@"\frac{{\partial {unknown}}}{{\partial {parameter}}}";

    protected override string NotZero(string polynomial) => $@"{polynomial} \neq 0";

    protected override IEnumerable<string> Lay(IEnumerable<(string Left, string Right)> equations) => equations
        .Select((equation, i) => $"{(i == 0 ? "" : @"\\ ")}{equation.Left} &= {equation.Right}")
        .Prepend(@"\begin{align*}")
        .Append(@"\end{align*}");

    private static string Symbol(string word)
    {
        if (GreekNames.Contains(word))
            return $@"\{word}";
        string spelt = string.Concat(word.Select(letter => GreekLetters.IndexOf(letter) is >= 0 and var index
            ? $@"\{GreekNames[index]} "
            : letter is '_' or '#' ? $@"\{letter}" : $"{letter}")).TrimEnd();
        return word.Count(char.IsLetter) > 1 ? $@"\mathit{{{spelt}}}" : spelt;
    }
}
