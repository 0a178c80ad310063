using System.Globalization;
using System.Text;
using Rootsmith.Basics;
using Rootsmith.Language;

namespace Rootsmith.Serialization;

/// <summary>
/// A digest of what a stored answer says. It is taken of the values and not of the text, so a file may be indented or its members
/// reordered. Stored files hold it, so what is added, and in which order, must not change within a version of their form.
/// </summary>
internal sealed class Checksum
{
    private readonly Digest _digest = new();

    public Checksum Add(BigInteger value)
    {
        _digest.Absorb(value);
        return this;
    }

    public Checksum Add<T>(IReadOnlyCollection<T> items, Action<T> add)
    {
        Add(items.Count);
        foreach (T item in items)
            add(item);
        return this;
    }

    public void AddText(string text) => Add(Encoding.UTF8.GetBytes(text), value => _digest.Absorb(value));

    public void AddRational(Rational value) => Add(value.Numerator).Add(value.Denominator);

    public void AddPolynomial(Polynomial polynomial) => Add(polynomial.Variables, AddText).Add(polynomial.Terms, term =>
    {
        AddRational(term.Coefficient);
        foreach (int exponent in term.Exponents)
            _digest.Absorb((ulong)exponent);
    });

    public Checksum AddSystem(PolynomialSystem stored)
    {
        SystemDefinition system = stored.Definition;
        string[][] lists = [system.Unknowns, system.Parameters, system.Radicals, system.Angles, [stored.Order]];
        return Add(lists, names => Add(names, AddText))
            .Add(system.HiddenCount)
            .Add(system.Equations, AddPolynomial)
            .Add(system.NonZero, AddPolynomial)
            .Add(system.Inequalities, inequality => Add(inequality.Strict ? 1 : 0).AddPolynomial(inequality.Left))
            .Add(system.Conditions, condition =>
            {
                Add((int)condition.Kind).Add(condition.Coefficients, AddPolynomial);
                foreach (var (name, lower, upper, hasLower, hasUpper) in condition.Ranges)
                    AddText($"{name} {lower?.ToString()} {upper?.ToString()} {hasLower} {hasUpper}");
            });
    }

    /// <summary>Sixteen hexadecimal digits. Call it once.</summary>
    public string Finish() => _digest.Finish().ToString("x16", CultureInfo.InvariantCulture);
}
