using Rootsmith.NumberFields;

namespace Rootsmith;

/// <summary>
/// An immutable tower of algebraic extensions Q(a1)...(an). Its elements are <see cref="Polynomial"/>s in the generators.
/// Arguments need not be reduced; results are, so two results are equal in the field exactly when they are equal as polynomials.
/// </summary>
/// <remarks>
/// Defining polynomials are not factored. If one is reducible, the tower is a product of fields: a result then holds in each
/// of them, and an operation that cannot treat them alike throws <see cref="ReducibleExtensionException"/>.
/// </remarks>
public sealed partial class NumberField : IEquatable<NumberField>
{
    private readonly Tower _tower;

    internal NumberField(Tower tower) => _tower = tower;

    /// <summary>The rational numbers, where every tower starts.</summary>
    public static NumberField Rationals { get; } = new(Tower.Rationals);

    /// <summary>The names of the generators, in the order they were adjoined.</summary>
    public IReadOnlyList<string> Generators => field ??= Array.AsReadOnly(_tower.Names);

    /// <summary>For each generator, the monic and reduced polynomial in it and the earlier ones that defines it.</summary>
    public IReadOnlyList<Polynomial> DefiningPolynomials =>
        field ??= [.. _tower.Names.Select((name, level) => _tower.UpTo(level).Write(_tower.Defining[level], name))];

    /// <summary>The dimension over the rationals, which is also the number of complex solutions of the defining polynomials.</summary>
    public int Degree => _tower.Size;

    /// <summary>Adjoins a root of a polynomial over this field.</summary>
    /// <param name="name">The name of the new generator.</param>
    /// <param name="definingPolynomial">A polynomial in that name and the generators. It need be neither monic nor integral.</param>
    /// <param name="cancellationToken">Stops the computation.</param>
    /// <exception cref="InvalidInputException">The name is taken, another variable occurs, or the polynomial is constant.</exception>
    /// <exception cref="ReducibleExtensionException">The polynomial has a repeated factor, or an earlier one proved reducible.</exception>
    public NumberField Extend(string name, Polynomial definingPolynomial, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(definingPolynomial);
        if (_tower.Names.Contains(name))
            throw new InvalidInputException(ErrorIds.InvalidExtension, $"The field already has a generator '{name}'. Choose another name.");

        var ring = new ExactTower(_tower, cancellationToken);
        Rational[] f = ring.Read(definingPolynomial, name);
        if (f.Length <= Degree)
            throw new InvalidInputException(ErrorIds.InvalidExtension, $"The defining polynomial of '{name}' is constant over this field.");

        f = TowerInverse.Monic(ring, f);
        Tower extended = _tower.Adjoin(name, f);
        if (extended.Size == Degree)
            return new(extended);

        var (repeated, squareFree, _) = TowerGcd.Of(ring, f, ring.Derivative(f));
        return repeated.Length == Degree ? new(extended) : throw new ReducibleExtensionException(extended, _tower.Height, squareFree);
    }

    /// <summary>The two towers that this one is the product of, when a defining polynomial has a known factor.</summary>
    /// <param name="generator">The generator whose polynomial splits.</param>
    /// <param name="factor">A proper factor of it, such as <see cref="ReducibleExtensionException.Factor"/>.</param>
    /// <param name="cancellationToken">Stops the computation.</param>
    /// <returns>The tower where the factor is 0, and the one where it is not. Their degrees add up to <see cref="Degree"/>.</returns>
    /// <exception cref="InvalidInputException">There is no such generator, or that is no proper factor.</exception>
    public (NumberField Zero, NumberField Nonzero) Split(string generator, Polynomial factor, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(generator);
        ArgumentNullException.ThrowIfNull(factor);
        int level = Array.IndexOf(_tower.Names, generator);
        if (level < 0)
            throw new InvalidInputException(ErrorIds.NotOverTheField, $"'{generator}' is not a generator of the field.");

        var below = new ExactTower(_tower.UpTo(level), cancellationToken);
        Rational[] first = below.Read(factor, generator), whole = _tower.Defining[level];
        if (first.Length <= below.Tower.Size || first.Length >= whole.Length
            || below.DivideExactly(level, whole, first = TowerInverse.Monic(below, first)) is not { } second)
        {
            throw new InvalidInputException(
                ErrorIds.InvalidExtension, $"{factor} is not a proper factor of the defining polynomial of '{generator}'.");
        }

        return (Rebuild(first), Rebuild(second));

        NumberField Rebuild(Rational[] defining)
        {
            Tower part = below.Tower.Adjoin(generator, defining);
            for (int k = level + 1; k < _tower.Height; k++)
                part = part.Adjoin(_tower.Names[k], new ExactTower(part, cancellationToken).Read(DefiningPolynomials[k], _tower.Names[k]));
            return new(part);
        }
    }

    /// <summary>Whether the two have the same generators in the same order, with the same monic defining polynomials.</summary>
    public bool Equals(NumberField? other) =>
        other is not null && Generators.SequenceEqual(other.Generators) && DefiningPolynomials.SequenceEqual(other.DefiningPolynomials);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as NumberField);

    /// <inheritdoc/>
    public override int GetHashCode() => DefiningPolynomials.Aggregate(0, HashCode.Combine);

    /// <summary>The generators with their defining polynomials: <c>Q(a: a^2 - 2)(b: b^2 - a)</c>.</summary>
    public override string ToString() => "Q" + string.Concat(Generators.Zip(DefiningPolynomials, (name, f) => $"({name}: {f})"));
}
