using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.AlgebraicNumbers;

/// <summary>
/// The result of an operation on two numbers, kept as the operation and its operands. Enclosures of the operands give an enclosure of it.
/// Its polynomial is costly, and is computed only when enclosures cannot decide a question, as when the result may be exactly zero.
/// Chains may be of any length, so they are walked without recursion.
/// </summary>
internal sealed class Combination : ExactReal
{
    private readonly ExactReal _left;
    private readonly Operation _operation;
    private readonly ExactReal _right;
    private volatile ExactReal? _resolved;

    private Combination(ExactReal left, Operation operation, ExactReal right) => (_left, _operation, _right) = (left, operation, right);

    // The exact test may need a polynomial whose degree is the product of two others, so three doublings of the bits come first.
    protected override int ProofBits => 8 * FirstBits;

    /// <summary>A divisor must not be zero.</summary>
    public static ExactReal Of(ExactReal left, Operation operation, ExactReal right) => (left, right) switch
    {
        (RationalReal a, RationalReal b) => new RationalReal(operation switch
        {
            Operation.Add => a.Value + b.Value,
            Operation.Subtract => a.Value - b.Value,
            Operation.Multiply => a.Value * b.Value,
            _ => a.Value / b.Value,
        }),
        (SquareRoot root, _) when left == right && operation == Operation.Multiply => root.Square.Exact,
        _ when left == right && operation == Operation.Subtract => RationalReal.Zero,
        _ => new Combination(left, operation, right),
    };

    // a + b = q is tested as a = q - b. That needs no polynomial for a + b, whose degree would be the product of theirs.
    public override bool IsEqualTo(Rational value, WorkContext work)
    {
        // The imaginary part of a conjugate is 0 - part. A part has a test of its own, which is far cheaper than its polynomial.
        if (_operation == Operation.Subtract && _left is RationalReal constant && _right is ComplexPart)
            return _right.IsEqualTo(constant.Value - value, work);
        var (left, right) = (_left.Resolve(work), _right.Resolve(work));
        if (_operation == Operation.Multiply && right.Sign(work) == 0)
            return value.IsZero;
        var inverse = _operation switch
        {
            Operation.Add => Operation.Subtract,
            Operation.Subtract => Operation.Add,
            Operation.Multiply => Operation.Divide,
            _ => Operation.Multiply,
        };
        return FieldArithmetic.AreEqual(left, FieldArithmetic.Apply(new RationalReal(value), inverse, right, work), work);
    }

    public override ExactReal Resolve(WorkContext work)
    {
        foreach (var node in OperandsFirst(node => node._resolved is null))
            node._resolved = FieldArithmetic.Apply(node._left.Resolve(work), node._operation, node._right.Resolve(work), work);
        return _resolved!;
    }

    protected override Ball? Compute(int bits, WorkContext work)
    {
        foreach (var node in OperandsFirst(node => node == this || !node.IsKnownTo(bits)))
        {
            if (node != this)
                node.Approximate(bits, work);
        }

        if (_left.Approximate(bits, work) is not { } left || _right.Approximate(bits, work) is not { } right)
            return null;
        return _operation switch
        {
            Operation.Add => left + right,
            Operation.Subtract => left - right,
            Operation.Multiply => (left * right).Truncate(bits + 16L),
            _ => left.TryDivide(right, bits + 16L),
        };
    }

    private IEnumerable<Combination> OperandsFirst(Func<Combination, bool> isPending) =>
        ExpressionWalk.OperandsFirst(this, node => (node._left as Combination, node._right as Combination), isPending);
}
