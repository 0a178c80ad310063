using Rootsmith.Basics;
using Rootsmith.Integers;
using Rootsmith.Polynomials;

namespace Rootsmith.Language;

/// <summary>
/// The field Q(r1)...(rn) of the constants in a system. Each r is the positive square root of an element of the field below it, and is
/// added only if that field lacks it: after sqrt(2) and sqrt(3), sqrt(6) is their product. So an element is a polynomial of degree
/// at most 1 in each r, in one way only. Once sqrt(-1) is used, it is the top level.
/// </summary>
internal sealed class RadicalTower(Budget budget)
{
    /// <summary>The name of a root shows its radicand up to this length. Nested roots would double it at each level.</summary>
    public const int MaxNameLength = 200;

    private readonly List<(string Name, Polynomial Root, Polynomial Square)> _levels = [], _identities = [];

    private int RealLevels => _levels.Count - (IsRadical(Signature.ImaginaryUnit) ? 1 : 0);

    public static bool IsReal(Polynomial value) => !value.Variables.Contains(Signature.ImaginaryUnit);

    /// <summary>Changes the sign of sqrt(-1). That is the complex conjugate wherever all other variables are real.</summary>
    public Polynomial Conjugate(Polynomial value) =>
        IsReal(value) ? value : Add(value, Multiply(-2 * Split(value, RealLevels).B, _levels[RealLevels].Root));

    public bool Contains(Polynomial value) => value.Variables.All(IsRadical);

    public bool IsRadical(string name) => _levels.Exists(level => level.Name == name);

    /// <summary>The roots that these polynomials need, innermost first, each with its equation r^2 - c.</summary>
    public List<(string Name, Polynomial Equation)> Generators(IEnumerable<Polynomial> users)
    {
        var needed = new HashSet<string>(users.SelectMany(user => user.Variables));
        var generators = new List<(string, Polynomial)>();
        foreach (var (name, root, square) in Enumerable.Reverse(_levels).Where(level => needed.Contains(level.Name)))
        {
            needed.UnionWith(square.Variables);
            generators.Insert(0, (name, root * root - square));
        }

        return generators;
    }

    /// <summary>
    /// Has <see cref="Reduce"/> replace the square of a variable that is no part of the field, as sin(a)^2 by 1 - cos(a)^2.
    /// </summary>
    public void AddIdentity(string name, Polynomial square) => _identities.Add((name, Polynomial.Variable(name), square));

    /// <summary>Replaces each r^2. The polynomial may have other variables too.</summary>
    public Polynomial Reduce(Polynomial value)
    {
        for (var level = _levels.Count + _identities.Count - 1; level >= 0 && !value.IsConstant; level--)
        {
            var (name, root, square) = level < _levels.Count ? _levels[level] : _identities[level - _levels.Count];
            budget.Spend(50 + 10L * value.TermCount);
            if (value.Degree(name) < 2)
                continue;
            var coefficients = Coefficients(value, name);
            Polynomial[] parts = [Polynomial.Zero, Polynomial.Zero];
            for (var power = coefficients.Count - 1; power >= 0; power--)
                parts[power % 2] = Add(Polynomial.Multiply(parts[power % 2], square, budget), coefficients[power]);
            value = Add(parts[0], Polynomial.Multiply(parts[1], root, budget));
        }

        return value;
    }

    public Polynomial Multiply(Polynomial left, Polynomial right) => Reduce(Polynomial.Multiply(left, right, budget));

    /// <summary>The reciprocal of an element that is not 0: its conjugate over its norm.</summary>
    public Polynomial Invert(Polynomial value)
    {
        if (value.IsConstant)
            return 1 / value.ConstantTerm;
        var level = Level(value);
        var (a, b) = Split(value, level);
        return Multiply(Add(a, -Multiply(b, _levels[level].Root)), Invert(Norm(a, b, level)));
    }

    /// <summary>
    /// The sign of a real element. If a and b r have opposite signs in a + b r, the norm a^2 - b^2 r^2 says which is larger.
    /// </summary>
    public int Sign(Polynomial value)
    {
        if (value.IsConstant)
            return value.ConstantTerm.Sign;
        var level = Level(value);
        var (a, b) = Split(value, level);
        int first = Sign(a), second = Sign(b);
        return first == 0 || first == second ? second : first * Sign(Norm(a, b, level));
    }

    /// <summary>
    /// The principal root: the one with a positive real part, or failing that, a positive imaginary part.
    /// The tower grows when it has no such root yet.
    /// </summary>
    public Polynomial SquareRoot(Polynomial value)
    {
        if (IsReal(value))
            return value.IsZero ? value : Sign(value) > 0 ? PositiveRoot(value) : Multiply(PositiveRoot(-value), ImaginaryUnit());

        // (x + y i)^2 = a + b i gives x^2 = (|a + b i| + a)/2 and y = b/(2x).
        var (a, b) = Split(value, RealLevels);
        var x = PositiveRoot(Add(PositiveRoot(Norm(a, b, RealLevels)), a) / 2);
        return Add(x, Multiply(Multiply(b / 2, Invert(x)), ImaginaryUnit()));
    }

    private Polynomial ImaginaryUnit()
    {
        if (RealLevels == _levels.Count)
            _levels.Add((Signature.ImaginaryUnit, Polynomial.Variable(Signature.ImaginaryUnit), -1));
        return _levels[RealLevels].Root;
    }

    private Polynomial PositiveRoot(Polynomial value)
    {
        Invariants.Assert(Contains(value) && IsReal(value));
        var top = RealLevels;
        if (FindRoot(value, top - 1) is { } found)
            return Sign(found) < 0 ? -found : found;
        if (top == Limits.MaxRadicals)
        {
            var message = $"There are more than {Limits.MaxRadicals} independent square roots, which is the limit.";
            throw new LimitExceededException(ErrorIds.TooManyRadicals, message);
        }

        // No declared name can hold a round bracket or '#', and the first form reads back as the same number.
        var name = $"sqrt({value})" is { Length: <= MaxNameLength } readable ? readable : $"sqrt#{top + 1}";
        _levels.Insert(top, (name, Polynomial.Variable(name), value));
        return _levels[top].Root;
    }

    /// <summary>A root of either sign among the elements up to this level, or null.</summary>
    private Polynomial? FindRoot(Polynomial value, int level)
    {
        if (level < 0)
        {
            // Newton's iteration costs a few products of this size.
            var words = value.ConstantTerm.BitLength / 32;
            budget.Spend(500 + 100 * words + words * words);
            return RationalRoots.SquareRoot(value.ConstantTerm) is { } rational ? (Polynomial)rational : null;
        }

        // (x + y r)^2 = a + b r means x^2 + y^2 r^2 = a and 2 x y = b.
        var (_, root, square) = _levels[level];
        var (a, b) = Split(value, level);
        if (b.IsZero)
        {
            return FindRoot(a, level - 1)
                ?? (FindRoot(Multiply(a, square), level - 1) is { } product ? Multiply(product, Invert(root)) : null);
        }

        if (FindRoot(Norm(a, b, level), level - 1) is not { } norm)
            return null;
        var x = FindRoot(Add(a, norm) / 2, level - 1) ?? FindRoot(Add(a, -norm) / 2, level - 1);
        return x is null ? null : Add(x, Multiply(Multiply(b / 2, Invert(x)), root));
    }

    private int Level(Polynomial value) => _levels.FindLastIndex(level => value.Variables.Contains(level.Name));

    /// <summary>Writes the value as a + b r.</summary>
    private (Polynomial A, Polynomial B) Split(Polynomial value, int level) =>
        Coefficients(value, _levels[level].Name) is [var a, var b] ? (a, b) : (value, Polynomial.Zero);

    private Polynomial Norm(Polynomial a, Polynomial b, int level) => Add(Multiply(a, a), -Multiply(Multiply(b, b), _levels[level].Square));

    private Polynomial Add(Polynomial left, Polynomial right) => Polynomial.Sum([left, right], budget);

    private IReadOnlyList<Polynomial> Coefficients(Polynomial value, string name)
    {
        budget.SpendOnTerms(4 + value.TermCount, value.Variables.Count);
        return value.Coefficients(name);
    }
}
