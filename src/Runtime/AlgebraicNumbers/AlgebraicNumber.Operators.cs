using System.Runtime.CompilerServices;
using Rootsmith.AlgebraicNumbers;

namespace Rootsmith;

public sealed partial class AlgebraicNumber : IEquatable<AlgebraicNumber>, IComparable<AlgebraicNumber>, IComparable
{
    /// <summary>The exact negative.</summary>
    public static AlgebraicNumber operator -(AlgebraicNumber value) => Combine(0, Operation.Subtract, Operand(value));

    /// <summary>The exact sum.</summary>
    public static AlgebraicNumber operator +(AlgebraicNumber left, AlgebraicNumber right) => Combine(left, Operation.Add, right);

    /// <summary>The exact difference.</summary>
    public static AlgebraicNumber operator -(AlgebraicNumber left, AlgebraicNumber right) => Combine(left, Operation.Subtract, right);

    /// <summary>The exact product.</summary>
    public static AlgebraicNumber operator *(AlgebraicNumber left, AlgebraicNumber right) => Combine(left, Operation.Multiply, right);

    /// <summary>The exact quotient.</summary>
    /// <exception cref="DivideByZeroException">The divisor is zero.</exception>
    public static AlgebraicNumber operator /(AlgebraicNumber left, AlgebraicNumber right) =>
        Operand(right).Exact.Sign(default) == 0 ? throw new DivideByZeroException() : Combine(left, Operation.Divide, right);

    /// <summary>Exact equality.</summary>
    public static bool operator ==(AlgebraicNumber? left, AlgebraicNumber? right) => Compare(left, right) == 0;

    /// <summary>Exact inequality.</summary>
    public static bool operator !=(AlgebraicNumber? left, AlgebraicNumber? right) => Compare(left, right) != 0;

    /// <summary>Exact comparison.</summary>
    public static bool operator <(AlgebraicNumber? left, AlgebraicNumber? right) => Compare(left, right) < 0;

    /// <summary>Exact comparison.</summary>
    public static bool operator <=(AlgebraicNumber? left, AlgebraicNumber? right) => Compare(left, right) <= 0;

    /// <summary>Exact comparison.</summary>
    public static bool operator >(AlgebraicNumber? left, AlgebraicNumber? right) => Compare(left, right) > 0;

    /// <summary>Exact comparison.</summary>
    public static bool operator >=(AlgebraicNumber? left, AlgebraicNumber? right) => Compare(left, right) >= 0;

    /// <summary>The absolute value.</summary>
    public static AlgebraicNumber Abs(AlgebraicNumber value) => Operand(value).Sign < 0 ? -value : value;

    /// <inheritdoc/>
    public int CompareTo(AlgebraicNumber? other) => Compare(this, other);

    /// <inheritdoc/>
    public bool Equals(AlgebraicNumber? other) => Compare(this, other) == 0;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as AlgebraicNumber);

    /// <summary>The hash of the nearest double, which equal numbers share however they were made.</summary>
    public override int GetHashCode() => ToDouble().GetHashCode();

    int IComparable.CompareTo(object? obj) => obj is null or AlgebraicNumber
        ? CompareTo(obj as AlgebraicNumber)
        : throw new ArgumentException($"An {nameof(AlgebraicNumber)} cannot be compared with a {obj.GetType().Name}.", nameof(obj));

    private static AlgebraicNumber Operand(AlgebraicNumber value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        value ?? throw new ArgumentNullException(name);

    private static AlgebraicNumber Combine(AlgebraicNumber left, Operation operation, AlgebraicNumber right) =>
        new(Combination.Of(Operand(left).Exact, operation, Operand(right).Exact));

    private static int Compare(AlgebraicNumber? left, AlgebraicNumber? right)
    {
        if (left is null || right is null)
            return (right is null).CompareTo(left is null);

        // Rounding never reverses two numbers, so different doubles decide.
        int rough = left.ToDouble().CompareTo(right.ToDouble());
        return rough != 0 ? rough : (left.Exact, right.Exact) switch
        {
            (var number, RationalReal known) => number.CompareTo(known.Value, default),
            (RationalReal known, var number) => -number.CompareTo(known.Value, default),
            var (first, second) => Combination.Of(first, Operation.Subtract, second).Sign(default),
        };
    }
}
