using Rootsmith.Basics;
using Rootsmith.Roots;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.AlgebraicNumbers;

/// <summary>
/// Exact operations on rationals and on <see cref="FieldElement"/>s. Two functions at the same root give another function at that root.
/// Numbers at different roots need a <see cref="ComposedPolynomial"/>, one of whose roots is the result.
/// </summary>
internal static class FieldArithmetic
{
    public static ExactReal Apply(ExactReal left, Operation operation, ExactReal right, WorkContext work)
    {
        if (left is FieldElement a && right is FieldElement b && a.Root != b.Root)
            return Compose(a, operation, b, work);
        if ((left as FieldElement ?? right as FieldElement)?.Root is not { } root)
            return Combination.Of(left, operation, right);
        return FieldElement.At(root, Apply(root.Polynomial, Fraction(left), operation, Fraction(right), work));
    }

    /// <summary>The operation on two rational functions, as a function on the roots of the modulus.</summary>
    public static RootFunction Apply(
        BallPolynomial modulus,
        (IntegerPolynomial Top, IntegerPolynomial Bottom) left,
        Operation operation,
        (IntegerPolynomial Top, IntegerPolynomial Bottom) right,
        WorkContext work)
    {
        var ((p, q), (r, s)) = (left, right);
        var (top, bottom) = operation switch
        {
            Operation.Multiply => (p * r, q * s),
            Operation.Divide => (p * s, q * r),
            _ => Difference(p, q, operation == Operation.Add ? -r : r, s, work),
        };
        (top, bottom) = Reduce(top, bottom, modulus.Exact);
        return RootFunction.Quotient(modulus, top, bottom);
    }

    /// <summary>A square-free polynomial whose roots are the results of the operation on a root of each of two polynomials.</summary>
    public static IntegerPolynomial Annihilator(IntegerPolynomial left, Operation operation, IntegerPolynomial right, WorkContext work)
    {
        // Reflecting a polynomial negates its roots, and reversing it inverts them.
        right = operation switch
        {
            Operation.Subtract => right.Reflect(),
            Operation.Divide => [.. right.Reverse()],
            _ => right,
        };
        return ComposedPolynomial.Of(left, right, isProduct: operation is Operation.Multiply or Operation.Divide, work);
    }

    public static bool AreEqual(ExactReal left, ExactReal right, WorkContext work)
    {
        if (left is RationalReal known)
            return right.IsEqualTo(known.Value, work);
        if (left is not FieldElement a || right is not FieldElement b || a.Root == b.Root)
            return Apply(left, Operation.Subtract, right, work).IsEqualTo(Rational.Zero, work);
        if (RationalSearch.Guess(b, work) is { } value)
            return a.IsEqualTo(value, work);
        return RootEquality.Test(
            a.Function.Annihilator(work), b.Function.Annihilator(work), bits => (AsComplex(a, bits, work), AsComplex(b, bits, work)), work);
    }

    private static ComplexBall? AsComplex(ExactReal number, int bits, WorkContext work) =>
        number.Approximate(bits, work) is { } ball ? new(ball, default) : null;

    private static ExactReal Compose(FieldElement left, Operation operation, FieldElement right, WorkContext work)
    {
        // A coordinate's polynomial has its values at all solutions as roots. If this value is rational, degree 1 will do instead.
        if (RationalSearch.Guess(left, work) is { } first)
            return Apply(new RationalReal(first), operation, right, work);
        if (RationalSearch.Guess(right, work) is { } second)
            return Apply(left, operation, new RationalReal(second), work);
        var composed = Annihilator(left.Function.Annihilator(work), operation, right.Function.Annihilator(work), work);
        return FieldElement.Locate(composed, Combination.Of(left, operation, right), work);
    }

    private static (IntegerPolynomial Top, IntegerPolynomial Bottom) Fraction(ExactReal number) =>
        number is RationalReal { Value: var value }
            ? ([value.Numerator], [value.Denominator])
            : ((FieldElement)number).Function.Fraction;

    // Coordinates share their denominator up to a constant, and long sums would otherwise pile up its powers.
    private static (IntegerPolynomial, IntegerPolynomial) Difference(
        IntegerPolynomial p, IntegerPolynomial q, IntegerPolynomial r, IntegerPolynomial s, WorkContext work)
    {
        var (_, qOnly, sOnly) = IntegerGcd.WithCofactors(q, s, work);
        return ((p * sOnly) - (r * qOnly), q * sOnly);
    }

    // Each step of the division by the modulus multiplies both parts by its leading coefficient, and so lengthens all their numbers.
    // So the parts are reduced only when their degree has grown to four times that of the modulus.
    private static (IntegerPolynomial, IntegerPolynomial) Reduce(IntegerPolynomial top, IntegerPolynomial bottom, IntegerPolynomial modulus)
    {
        int length = Math.Max(top.Length, bottom.Length);
        if (length > 4 * modulus.Length)
        {
            for (; length >= modulus.Length; length--)
                (top, bottom) = (Eliminate(top, length, modulus), Eliminate(bottom, length, modulus));
        }

        BigInteger[] both = IntegerPolynomial.Create([.. top, .. bottom]).PrimitivePart();
        return (both[..top.Length], both[top.Length..]);
    }

    // A multiple of f, less the multiple of the modulus that removes the coefficient at length - 1.
    private static IntegerPolynomial Eliminate(IntegerPolynomial f, int length, IntegerPolynomial modulus) =>
        (f * modulus.Leading) - (modulus * f[length - 1]).TimesPower(length - modulus.Length);
}
