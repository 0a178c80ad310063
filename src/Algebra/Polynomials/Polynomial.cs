using Rootsmith.Polynomials;

namespace Rootsmith;

/// <summary>An immutable polynomial over the rationals in named variables. Two are equal when they have the same terms.</summary>
public sealed partial class Polynomial : IEquatable<Polynomial>
{
    // The form is canonical: only the variables that occur, sorted by NameComparer, and nonzero terms sorted by ExponentComparer.
    private readonly string[] _variables;
    private readonly Term[] _terms;

    // 0 until it is first asked for.
    private int _hash;

    private Polynomial(string[] variables, Term[] terms)
    {
        _variables = variables;
        _terms = terms;
    }

    /// <summary>The polynomial 0.</summary>
    public static Polynomial Zero { get; } = new([], []);

    /// <summary>The polynomial 1.</summary>
    public static Polynomial One { get; } = Rational.One;

    /// <summary>The variables that occur, sorted by name.</summary>
    public IReadOnlyList<string> Variables => field ??= Array.AsReadOnly(_variables);

    /// <summary>The number of terms with a nonzero coefficient.</summary>
    public int TermCount => _terms.Length;

    /// <summary>The greatest sum of exponents in a term, or -1 for the polynomial 0.</summary>
    public int TotalDegree => IsZero ? -1 : checked((int)ExponentComparer.Degree(_terms[0].Exponents));

    /// <summary>Whether this is the polynomial 0.</summary>
    public bool IsZero => _terms.Length == 0;

    /// <summary>Whether no variable occurs.</summary>
    public bool IsConstant => _variables.Length == 0;

    /// <summary>The value when every variable is 0.</summary>
    public Rational ConstantTerm =>
        !IsZero && ExponentComparer.Degree(_terms[_terms.Length - 1].Exponents) == 0 ? _terms[_terms.Length - 1].Coefficient : default;

    /// <summary>The terms over <see cref="Variables"/> in printing order. The exponent arrays are shared: never write to them.</summary>
    internal IReadOnlyList<Term> Terms => _terms;

    /// <summary>The constant polynomial.</summary>
    public static implicit operator Polynomial(Rational value) => value.IsZero ? Zero : new([], [new([], value)]);

    /// <summary>The constant polynomial.</summary>
    public static implicit operator Polynomial(int value) => (Rational)value;

    /// <summary>The constant polynomial.</summary>
    public static implicit operator Polynomial(long value) => (Rational)value;

    /// <summary>The constant polynomial.</summary>
    public static implicit operator Polynomial(BigInteger value) => (Rational)value;

    /// <summary>The constant polynomial with the exact value of the decimal.</summary>
    public static implicit operator Polynomial(decimal value) => (Rational)value;

    /// <summary>The constant polynomial with the exact value of the double, so that 0.1 is not quite 1/10.</summary>
    public static implicit operator Polynomial(double value) => (Rational)value;

    /// <summary>Whether the two have the same terms.</summary>
    public static bool operator ==(Polynomial? left, Polynomial? right) => left?.Equals(right) ?? right is null;

    /// <summary>Whether the two differ in a term.</summary>
    public static bool operator !=(Polynomial? left, Polynomial? right) => !(left == right);

    /// <summary>The polynomial that is just this variable.</summary>
    public static Polynomial Variable(string name) => string.IsNullOrWhiteSpace(name)
        ? throw new ArgumentException("A variable needs a name.", nameof(name))
        : new([name], [new([1], 1)]);

    /// <summary>The highest power of a variable: 0 when it does not occur, and -1 for the polynomial 0.</summary>
    public int Degree(string variable)
    {
        var index = IndexOf(variable);
        return IsZero ? -1 : index < 0 ? 0 : _terms.Max(term => term.Exponents[index]);
    }

    /// <inheritdoc/>
    public bool Equals(Polynomial? other)
    {
        if (ReferenceEquals(this, other))
            return true;
        if (other is null || _terms.Length != other._terms.Length || !_variables.AsSpan().SequenceEqual(other._variables))
            return false;
        for (var i = 0; i < _terms.Length; i++)
        {
            var (exponents, coefficient) = other._terms[i];
            if (_terms[i].Coefficient != coefficient || !ExponentComparer.Instance.Equals(_terms[i].Exponents, exponents))
                return false;
        }

        return true;
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Polynomial);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        if (_hash != 0)
            return _hash;
        var hash = 0;
        foreach (var variable in _variables)
            hash = unchecked(hash * 31 + variable.GetHashCode());
        foreach (var (exponents, coefficient) in _terms)
            hash = unchecked((hash * 31 + ExponentComparer.Instance.GetHashCode(exponents)) * 31 + coefficient.GetHashCode());
        return _hash = hash;
    }

    /// <summary>The expanded form, highest total degree first: <c>-3/4*x^2*y + 1</c>.</summary>
    public override string ToString() => TermPrinter.Print(_variables, _terms);

    /// <summary>Prints with the factors in the sequence of <paramref name="variables"/>, and the greatest term first.</summary>
    /// <param name="variables">A list that contains every variable that occurs.</param>
    /// <param name="order">A term order on exponent vectors over that list: positive when the first is greater.</param>
    internal string ToString(IReadOnlyList<string> variables, Comparison<int[]> order)
    {
        var terms = TermsIn(variables);
        Array.Sort(terms, (x, y) => order(y.Exponents, x.Exponents));
        return TermPrinter.Print(variables, terms);
    }

    private int IndexOf(string variable) => Array.IndexOf(_variables, variable ?? throw new ArgumentNullException(nameof(variable)));
}
