using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.AlgebraicNumbers;

/// <summary>
/// A complex number as an expression, in the way of <see cref="Combination"/>: digits come from enclosures of the operands, and
/// polynomials are computed only when an exact question needs them. It is an element, an operation on two expressions, or a conjugate.
/// </summary>
internal sealed class ComplexCombination
{
    private readonly ComplexCombination? _left, _right;
    private readonly Operation _operation;
    private volatile ComplexElement? _resolved;
    private volatile Approximation? _known;

    public ComplexCombination(ComplexElement element) => _resolved = element;

    /// <summary>A divisor must not be zero.</summary>
    public ComplexCombination(ComplexCombination left, Operation operation, ComplexCombination right) =>
        (_left, _operation, _right) = (left, operation, right);

    private ComplexCombination(ComplexCombination mirrored) => _left = mirrored;

    public ComplexCombination Conjugate => new(this);

    public ExactReal Real => new Part(this, isImaginary: false);

    public ExactReal Imaginary => new Part(this, isImaginary: true);

    /// <summary>An enclosure of the result, or null when an operand has none or the divisor's holds zero.</summary>
    public static ComplexBall? Enclose(ComplexBall? left, Operation operation, ComplexBall? right, int bits)
    {
        // Sixteen spare bits keep the error of cutting a product short far below that of its factors.
        long kept = bits + 16L;
        return left is not { } a || right is not { } b ? null : operation switch
        {
            Operation.Add => new(a.Real + b.Real, a.Imaginary + b.Imaginary),
            Operation.Subtract => a - b,
            Operation.Multiply => (a * b).Truncate(kept),
            _ => a.Divide(b, kept),
        };
    }

    public ComplexBall? Approximate(int bits, WorkContext work)
    {
        ComplexBall? ball = null;
        foreach (var node in OperandsFirst(node => node == this || !(node._known?.Bits >= bits)))
        {
            work.ThrowIfCancelled();
            ball = node._left is null ? node._resolved!.Approximate(bits, work)
                : node._right is null ? node._left._known!.Ball?.Conjugate
                : Enclose(node._left._known!.Ball, node._operation, node._right._known!.Ball, bits);
            node._known = new(bits, ball);
        }

        return ball;
    }

    public ComplexElement Resolve(WorkContext work)
    {
        foreach (var node in OperandsFirst(node => node._resolved is null))
        {
            node._resolved = node._right is null
                ? node._left!._resolved!.Conjugate
                : ComplexElement.Apply(node._left!._resolved!, node._operation, node._right._resolved!, work);
        }

        return _resolved!;
    }

    private IEnumerable<ComplexCombination> OperandsFirst(Func<ComplexCombination, bool> isPending) =>
        ExpressionWalk.OperandsFirst(this, node => (node._left, node._right), isPending);

    private sealed record Approximation(int Bits, ComplexBall? Ball);

    private sealed class Part(ComplexCombination whole, bool isImaginary) : ExactReal
    {
        // Resolving may need a composed polynomial, which costs more than several doublings of the precision.
        protected override int ProofBits => 8 * FirstBits;

        public override bool IsEqualTo(Rational value, WorkContext work) =>
            isImaginary ? whole.Resolve(work).HasImaginaryPart(value, work) : whole.Resolve(work).Real.IsEqualTo(value, work);

        public override ExactReal Resolve(WorkContext work) =>
            (isImaginary ? whole.Resolve(work).Imaginary : whole.Resolve(work).Real).Resolve(work);

        protected override Ball? Compute(int bits, WorkContext work) =>
            isImaginary ? whole.Approximate(bits, work)?.Imaginary : whole.Approximate(bits, work)?.Real;
    }
}
