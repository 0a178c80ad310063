using Rootsmith.Basics;
using Rootsmith.NumberFields;

namespace Rootsmith;

public sealed partial class RationalUnivariateRepresentation
{
    /// <summary>
    /// The solutions as triangular systems G1(x1) = 0, G2(x1, x2) = 0, ..., in which x1 is the last declared unknown. Each distinct
    /// solution is a zero of the <see cref="NumberField.DefiningPolynomials"/> of exactly one tower, and they have no other zeros.
    /// </summary>
    /// <remarks>
    /// The polynomials are not factored, so a tower may be a product of fields: see <see cref="NumberField.Split"/>.
    /// The square roots of the system are the lowest generators, with both of their signs.
    /// </remarks>
    public IReadOnlyList<NumberField> TriangularForm(CancellationToken cancellationToken = default) =>
        TriangularForm([.. Enumerable.Reverse(_system.Unknowns)], cancellationToken);

    /// <summary>The triangular systems for a chosen sequence of unknowns, x1 first. Those that are left out are eliminated.</summary>
    /// <exception cref="InvalidInputException">The list is empty, repeats a name, or has one that is not an unknown.</exception>
    /// <inheritdoc cref="TriangularForm(CancellationToken)" path="/remarks"/>
    public IReadOnlyList<NumberField> TriangularForm(IReadOnlyList<string> unknowns, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(unknowns);
        if (unknowns.Count == 0 || unknowns.Intersect(_system.Unknowns).Count() < unknowns.Count)
        {
            throw new InvalidInputException(
                ErrorIds.NotAnUnknown,
                $"Expected one or more of {string.Join(", ", _system.Unknowns)}, each once, but got [{string.Join(", ", unknowns)}].");
        }

        string[] generators = [.. _system.Radicals, .. unknowns];
        var coordinates = Array.ConvertAll(generators, name => _rur.Coordinates[Array.IndexOf(Names, name)]);
        return TriangularDecomposition.Of(_rur.Minimal, coordinates, generators, new WorkContext(cancellationToken)).AsReadOnly();
    }
}
