namespace Rootsmith.Language;

/// <summary>
/// The square roots of expressions that are not constant. The root of n/d is a hidden unknown r, with d r^2 = n and r &gt;= 0.
/// At a real solution, the radicand is then not negative either.
/// </summary>
internal sealed class ExpressionRoots(FractionArithmetic arithmetic)
{
    private readonly Dictionary<(Polynomial Above, Polynomial Below), Polynomial> _byRadicand = [];

    /// <summary>Innermost first.</summary>
    public List<(string Name, Polynomial Equation)> All { get; } = [];

    public Polynomial Of(Fraction radicand)
    {
        var (above, below) = (arithmetic.Numerator(radicand), arithmetic.Numerator(radicand.Denominator));
        if (_byRadicand.TryGetValue((above, below), out var root))
            return root;
        if (All.Count == Limits.MaxVariables)
        {
            var message = $"There are more than {Limits.MaxVariables} square roots of expressions, which is the limit.";
            throw new LimitExceededException(ErrorIds.TooManyVariables, message);
        }

        // The name has no spaces, so that it can stand in a term order.
        var name = (below == Polynomial.One ? $"sqrt({above})" : $"sqrt(({above})/({below}))").Replace(" ", "");
        name = name.Length <= RadicalTower.MaxNameLength ? name : $"root#{All.Count + 1}";
        root = _byRadicand[(above, below)] = Polynomial.Variable(name);
        All.Add((name, below * root * root - above));
        return root;
    }
}
