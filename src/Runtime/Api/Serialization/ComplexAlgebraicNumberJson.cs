using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;
using Rootsmith.Univariate;

namespace Rootsmith.Serialization;

/// <summary>The polynomial is that of the whole number, since those of its parts have the square of the degree.</summary>
internal sealed class ComplexAlgebraicNumberJson() : RootJson<ComplexAlgebraicNumber>("complex algebraic number", "real", "imaginary")
{
    public static ComplexAlgebraicNumberJson Instance { get; } = new();

    protected override IntegerPolynomial Annihilator(ComplexAlgebraicNumber value) =>
        value.Expression.Resolve(default).Annihilator(default);

    protected override ComplexAlgebraicNumber[] RootsOf(IntegerPolynomial polynomial, WorkContext work) =>
        [.. ComplexElement.RootsOf(polynomial, work).Select(Create)];

    protected override ComplexAlgebraicNumber Create(ComplexElement root) => new(root);

    protected override AlgebraicNumber[] Parts(ComplexAlgebraicNumber value) => [value.Real, value.Imaginary];
}
