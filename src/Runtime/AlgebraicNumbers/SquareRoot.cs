using Rootsmith.Basics;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.AlgebraicNumbers;

/// <summary>The positive or the negative square root of a positive number.</summary>
internal sealed class SquareRoot(AlgebraicNumber square, int sign) : ExactReal
{
    private volatile ExactReal? _resolved;

    public AlgebraicNumber Square => square;

    /// <summary>The square-free polynomial of both square roots of each root of a square-free f: f(t²), less a second root 0.</summary>
    public static IntegerPolynomial Annihilator(IntegerPolynomial f) =>
        [.. f.SelectMany(coefficient => new[] { BigInteger.Zero, coefficient }).Skip(f[0].IsZero ? 2 : 1)];

    public override bool IsEqualTo(Rational value, WorkContext work) => value.Sign == sign && square.Exact.IsEqualTo(value * value, work);

    public override ExactReal Resolve(WorkContext work) =>
        _resolved ??= FieldElement.Locate(Annihilator(new ComplexElement(square.Exact).Annihilator(work)), this, work);

    protected override Ball? Compute(int bits, WorkContext work) =>
        square.Exact.Approximate(bits, work) is { Sign: > 0 } ball ? Ball.Exact(sign) * Elementary.SquareRoot(ball, bits) : null;
}
