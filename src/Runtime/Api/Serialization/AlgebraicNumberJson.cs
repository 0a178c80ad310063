using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;
using Rootsmith.Roots;
using Rootsmith.Univariate;

namespace Rootsmith.Serialization;

internal sealed class AlgebraicNumberJson() : RootJson<AlgebraicNumber>("algebraic number", "value")
{
    public static AlgebraicNumberJson Instance { get; } = new();

    protected override IntegerPolynomial Annihilator(AlgebraicNumber value) => new ComplexElement(value.Exact).Annihilator(default);

    protected override AlgebraicNumber[] RootsOf(IntegerPolynomial polynomial, WorkContext work)
    {
        var modulus = new BallPolynomial(polynomial);
        var identity = RootFunction.Identity(modulus);
        return [.. RealRoot.FindAll(modulus, work).Select(root => new AlgebraicNumber(FieldElement.At(root, identity)))];
    }

    protected override AlgebraicNumber Create(ComplexElement root) => new(root.Real);

    protected override AlgebraicNumber[] Parts(AlgebraicNumber value) => [value];
}
