using Rootsmith.Basics;
using Rootsmith.Roots;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.AlgebraicNumbers;

/// <summary>The value of a rational function at a real root of its modulus.</summary>
internal sealed class FieldElement(RealRoot root, RootFunction function) : ExactReal
{
    public RealRoot Root => root;

    public RootFunction Function => function;

    /// <summary>The value. It is a rational at once if the function is zero, the root is zero, or the modulus is linear.</summary>
    public static ExactReal At(RealRoot root, RootFunction function)
    {
        if (function.Numerator.Degree < 0)
            return RationalReal.Zero;
        var modulus = root.Polynomial.Coefficients;
        return root.IsZero ? new RationalReal(function.At(Rational.Zero))
            : modulus.Length == 2 ? new RationalReal(function.At(new Rational(-modulus[0], modulus[1])))
            : new FieldElement(root, function);
    }

    /// <summary>A number as an element of its own field, given a square-free polynomial that it is a root of.</summary>
    public static ExactReal Locate(IntegerPolynomial polynomial, ExactReal number, WorkContext work)
    {
        var modulus = new BallPolynomial(polynomial);
        var roots = RealRoot.FindAll(modulus, work);
        for (int bits = FirstBits; roots.Count > 1; bits = checked(2 * bits))
        {
            if (number.Approximate(bits, work) is { } ball)
                roots.RemoveAll(candidate => candidate.IsOutside(ball));
        }

        return At(roots[0], RootFunction.Identity(modulus));
    }

    // Systems on whole numbers have many zero coordinates, and substituting an integer root is far cheaper than a GCD.
    public override bool IsEqualTo(Rational value, WorkContext work) => root.AsInteger(work) is { } integer
        ? function.HasValue(value, integer, work.Cancellation)
        : function.Level(value, work).Contains((factor, bits) => root.Evaluate(factor, bits, work).Sign != 0);

    public override ExactReal Resolve(WorkContext work) => this;

    public override double ToDouble(WorkContext work) =>
        function.Round(root.Quick) is var rounded && !double.IsNaN(rounded) ? rounded : base.ToDouble(work);

    protected override Ball? Compute(int bits, WorkContext work)
    {
        var divisor = root.Evaluate(function.Denominator, bits, work) * Ball.Exact(function.Scale).Truncate(bits + 16L);
        return root.Evaluate(function.Numerator, bits, work).TryDivide(divisor, bits + 16L);
    }
}
