namespace Rootsmith.Formulas;

/// <summary>Formulas as the system language would have them.</summary>
internal sealed class PlainNotation : Notation
{
    protected override string Times => "*";

    protected override string Name(string name) => name;

    protected override string Power(string name, int exponent) => $"{name}^{exponent}";

    protected override string Root(string radicand) => $"sqrt({radicand})";

    protected override string Over(string top, string bottom) =>
        $"{(top.Contains(' ') ? $"({top})" : top)} / {(bottom.AsSpan().ContainsAny(' ', '*') ? $"({bottom})" : bottom)}";

    protected override string Partial(string unknown, string parameter) => $"∂{unknown}/∂{parameter}";

    protected override string NotZero(string polynomial) => $"{polynomial} != 0";

    protected override IEnumerable<string> Lay(IEnumerable<(string Left, string Right)> equations) =>
        equations.Select(equation => $"{equation.Left} = {equation.Right}");
}
