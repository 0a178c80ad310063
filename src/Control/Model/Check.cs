using Rootsmith.Control.Errors;
using Rootsmith.Matrices;

namespace Rootsmith.Control.Model;

/// <summary>Refuses input that is malformed, before any work is done on it.</summary>
internal static class Check
{
    // At these sizes a hard problem takes minutes. The order also bounds the scratch that the matrix routines put on the stack.
    public const int MaxDegree = 1024, MaxOrder = 256;

    /// <summary>The coefficients without the zeros at the top.</summary>
    public static ReadOnlySpan<double> Polynomial(ReadOnlySpan<double> coefficients, string name)
    {
        if (coefficients.IsEmpty)
            throw Refusal.Size($"{name} has no coefficients.");

        Finite(coefficients, name);
        coefficients = coefficients[..(coefficients.LastIndexOfAnyExcept(0.0) + 1)];
        return coefficients.Length <= MaxDegree + 1 ? coefficients : throw Refusal.TooLarge($"The degree of {name}", MaxDegree);
    }

    /// <summary>The entries of a square matrix, row after row.</summary>
    public static ReadOnlySpan<double> Square(double[,] matrix, string name)
    {
        ArgumentNullException.ThrowIfNull(matrix, name);
        return matrix.GetLength(0) == matrix.GetLength(1)
            ? Dense.Entries(matrix)
            : throw Refusal.Size($"{name} is {matrix.GetLength(0)} by {matrix.GetLength(1)}, but it must be square.");
    }

    /// <summary>The number of states of a square matrix A whose entries are finite.</summary>
    public static int Dynamics(double[,] a)
    {
        int n = Order(Square(a, nameof(a)), nameof(a), "state");
        Finite(Dense.Entries(a), nameof(a), n);
        return n;
    }

    /// <summary>The entries of a matrix of a given shape, row after row. The reason completes "it must be 2 by 3: ...".</summary>
    public static ReadOnlySpan<double> Shaped(double[,] matrix, int rows, int columns, string name, string reason)
    {
        ArgumentNullException.ThrowIfNull(matrix, name);
        var (givenRows, givenColumns) = (matrix.GetLength(0), matrix.GetLength(1));
        return (givenRows, givenColumns) == (rows, columns)
            ? Dense.Entries(matrix)
            : throw Refusal.Size($"{name} is {givenRows} by {givenColumns}, but it must be {rows} by {columns}: {reason}.");
    }

    /// <summary>The order of a square matrix that has a row for each state, input or output.</summary>
    public static int Order(ReadOnlySpan<double> square, string name, string row)
    {
        int order = (int)Math.Sqrt(square.Length);
        if (order * order != square.Length)
            throw Refusal.Size($"{name} has {square.Length} entries, but it must be a square matrix.");
        return Count(order, name, row);
    }

    /// <summary>A number of states, inputs or outputs, which was read off the named argument.</summary>
    public static int Count(int count, string name, string row) =>
        count == 0 ? throw Refusal.Size($"{name} is empty, but a plant has at least one {row}.")
        : count > MaxOrder ? throw Refusal.TooLarge($"The number of {row}s", MaxOrder)
        : count;

    public static void Length(ReadOnlySpan<double> values, int length, string name, bool optional = false)
    {
        if (values.Length != length && !(optional && values.IsEmpty))
            throw Refusal.Size($"{name} has {values.Length} entries, but it must have {length}.");
    }

    public static void Weight(double value, string name, bool mayBeZero = false)
    {
        if (!double.IsFinite(value))
            throw Refusal.NotFinite(name, value);
        if (value < 0 || (value == 0 && !mayBeZero))
            throw Refusal.Weight($"{name} is {value}, but it must be {(mayBeZero ? "positive or zero" : "positive")}.");
    }

    public static void SampleTime(double value, string name)
    {
        if (!double.IsFinite(value))
            throw Refusal.NotFinite(name, value);
        if (value <= 0)
            throw Refusal.SampleTime(name, value);
    }

    /// <summary>A message gives the place of an entry by its row and column, or with no columns by its index.</summary>
    public static void Finite(ReadOnlySpan<double> values, string name, int columns = 0)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i]))
                throw Refusal.NotFinite(columns == 0 ? $"{name}[{i}]" : $"{name}[{i / columns}, {i % columns}]", values[i]);
        }
    }
}
