using Rootsmith.Basics;
using Rootsmith.Roots;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.AlgebraicNumbers;

/// <summary>The value of a rational function at a root that is not real.</summary>
internal sealed class ComplexValue(ComplexRoot root, RootFunction function)
{
    private volatile Approximation? _known;

    public ComplexRoot Root => root;

    public RootFunction Function => function;

    public ExactReal Real => field ??= new ComplexPart(this, isImaginary: false);

    public ExactReal Imaginary => field ??= new ComplexPart(this, isImaginary: true);

    public ComplexBall? Approximate(int bits, WorkContext work)
    {
        var known = _known;
        return (known?.Bits >= bits ? known : _known = new(bits, Compute(bits, work))).Ball;
    }

    public bool IsZero(WorkContext work) =>
        function.Level(Rational.Zero, work).Contains((factor, bits) => root.Evaluate(factor, bits, work).IsNonzero);

    /// <summary>A square-free polynomial that has the value as a root.</summary>
    public IntegerPolynomial Annihilator(WorkContext work) => function.Annihilator(work);

    private ComplexBall? Compute(int bits, WorkContext work)
    {
        var scale = new ComplexBall(Ball.Exact(function.Scale).Truncate(bits + 16L), default);
        var divisor = root.Evaluate(function.Denominator, bits, work) * scale;
        return root.Evaluate(function.Numerator, bits, work).Divide(divisor, bits + 16L);
    }

    private sealed record Approximation(int Bits, ComplexBall? Ball);
}
