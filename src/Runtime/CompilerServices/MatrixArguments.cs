using System.ComponentModel;

namespace Rootsmith.CompilerServices;

/// <summary>Checks the matrices and vectors that are passed to a generated method. It is not for direct use.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class MatrixArguments
{
    /// <summary>The matrix itself, if it has the declared shape.</summary>
    /// <exception cref="InvalidInputException">It has another.</exception>
    public static T[,] Checked<T>(T[,] matrix, int rows, int columns, string name)
    {
        ArgumentNullException.ThrowIfNull(matrix, name);
        return matrix.GetLength(0) == rows && matrix.GetLength(1) == columns ? matrix : throw new InvalidInputException(
            ErrorIds.ParameterValues,
            $"'{name}' is declared {rows}x{columns}, but its value is {matrix.GetLength(0)}x{matrix.GetLength(1)}.");
    }

    /// <summary>The vector itself, if it has the declared length.</summary>
    /// <exception cref="InvalidInputException">It has another.</exception>
    public static T[] Checked<T>(T[] vector, int length, string name)
    {
        ArgumentNullException.ThrowIfNull(vector, name);
        return vector.Length == length ? vector : throw new InvalidInputException(
            ErrorIds.ParameterValues, $"'{name}' is declared with {length} entries, but its value has {vector.Length}.");
    }
}
