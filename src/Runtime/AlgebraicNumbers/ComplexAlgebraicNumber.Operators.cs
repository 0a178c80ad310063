using System.Runtime.CompilerServices;
using Rootsmith.AlgebraicNumbers;

namespace Rootsmith;

public sealed partial class ComplexAlgebraicNumber
{
    /// <summary>The exact negative.</summary>
    public static ComplexAlgebraicNumber operator -(ComplexAlgebraicNumber value) => Combine(0, Operation.Subtract, Operand(value));

    /// <summary>The exact sum.</summary>
    public static ComplexAlgebraicNumber operator +(ComplexAlgebraicNumber left, ComplexAlgebraicNumber right) =>
        Combine(left, Operation.Add, right);

    /// <summary>The exact difference.</summary>
    public static ComplexAlgebraicNumber operator -(ComplexAlgebraicNumber left, ComplexAlgebraicNumber right) =>
        Combine(left, Operation.Subtract, right);

    /// <summary>The exact product.</summary>
    public static ComplexAlgebraicNumber operator *(ComplexAlgebraicNumber left, ComplexAlgebraicNumber right) =>
        Combine(left, Operation.Multiply, right);

    /// <summary>The exact quotient.</summary>
    /// <exception cref="DivideByZeroException">The divisor is zero.</exception>
    public static ComplexAlgebraicNumber operator /(ComplexAlgebraicNumber left, ComplexAlgebraicNumber right) =>
        Operand(right).IsZero ? throw new DivideByZeroException() : Combine(left, Operation.Divide, right);

    // An enclosure usually shows that one part is not zero, which spares the proof that the other is.
    private bool IsZero => Expression.Approximate(ExactReal.FirstBits, default) is not { IsNonzero: true } && Real.Sign == 0 && IsReal;

    private static ComplexAlgebraicNumber Operand(
        ComplexAlgebraicNumber value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        value ?? throw new ArgumentNullException(name);

    private static ComplexAlgebraicNumber Combine(ComplexAlgebraicNumber left, Operation operation, ComplexAlgebraicNumber right)
    {
        if (Operand(left)._expression is null & Operand(right)._expression is null)
            return new AlgebraicNumber(Combination.Of(left.Real.Exact, operation, right.Real.Exact));
        var result = new ComplexCombination(left.Expression, operation, right.Expression);
        return new(new(result.Real), new(result.Imaginary), result);
    }
}
