using System.ComponentModel;

namespace Rootsmith;

/// <summary>
/// Lets any solution be taken apart as in <c>var (x, y) = solution</c>. Generated solutions do so for any number of unknowns.
/// </summary>
/// <remarks>
/// These extend the interface, so that a program's own extension of a solution type is preferred to them. Real and complex values each
/// have their own, since one generic method would take apart every list in a program that uses this namespace.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SolutionExtensions
{
    /// <summary>The values of a solution that has two.</summary>
    /// <exception cref="InvalidOperationException">It has more or fewer.</exception>
    public static void Deconstruct(
        this IEnumerable<AlgebraicNumber> solution,
        out AlgebraicNumber first,
        out AlgebraicNumber second)
    {
        var values = Exactly(2, solution);
        (first, second) = (values[0], values[1]);
    }

    /// <summary>The values of a solution that has three.</summary>
    /// <exception cref="InvalidOperationException">It has more or fewer.</exception>
    public static void Deconstruct(
        this IEnumerable<AlgebraicNumber> solution,
        out AlgebraicNumber first,
        out AlgebraicNumber second,
        out AlgebraicNumber third)
    {
        var values = Exactly(3, solution);
        (first, second, third) = (values[0], values[1], values[2]);
    }

    /// <summary>The values of a solution that has four.</summary>
    /// <exception cref="InvalidOperationException">It has more or fewer.</exception>
    public static void Deconstruct(
        this IEnumerable<AlgebraicNumber> solution,
        out AlgebraicNumber first,
        out AlgebraicNumber second,
        out AlgebraicNumber third,
        out AlgebraicNumber fourth)
    {
        var values = Exactly(4, solution);
        (first, second, third, fourth) = (values[0], values[1], values[2], values[3]);
    }

    /// <summary>The values of a solution that has two.</summary>
    /// <exception cref="InvalidOperationException">It has more or fewer.</exception>
    public static void Deconstruct(
        this IEnumerable<ComplexAlgebraicNumber> solution,
        out ComplexAlgebraicNumber first,
        out ComplexAlgebraicNumber second)
    {
        var values = Exactly(2, solution);
        (first, second) = (values[0], values[1]);
    }

    /// <summary>The values of a solution that has three.</summary>
    /// <exception cref="InvalidOperationException">It has more or fewer.</exception>
    public static void Deconstruct(
        this IEnumerable<ComplexAlgebraicNumber> solution,
        out ComplexAlgebraicNumber first,
        out ComplexAlgebraicNumber second,
        out ComplexAlgebraicNumber third)
    {
        var values = Exactly(3, solution);
        (first, second, third) = (values[0], values[1], values[2]);
    }

    /// <summary>The values of a solution that has four.</summary>
    /// <exception cref="InvalidOperationException">It has more or fewer.</exception>
    public static void Deconstruct(
        this IEnumerable<ComplexAlgebraicNumber> solution,
        out ComplexAlgebraicNumber first,
        out ComplexAlgebraicNumber second,
        out ComplexAlgebraicNumber third,
        out ComplexAlgebraicNumber fourth)
    {
        var values = Exactly(4, solution);
        (first, second, third, fourth) = (values[0], values[1], values[2], values[3]);
    }

    private static T[] Exactly<T>(int count, IEnumerable<T> solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        T[] values = [.. solution];
        return values.Length == count ? values : throw new InvalidOperationException(
            $"The solution has {values.Length} values, not {count}. An angle counts as two: its cosine and its sine.");
    }
}
