using Rootsmith.Scalars;

namespace Rootsmith.Matrices;

/// <summary>Vectors and matrices in any of the arithmetics. A matrix is stored row after row.</summary>
internal static class Matrix
{
    /// <summary>Adds a multiple of x to the start of y.</summary>
    public static void AddMultiple<T>(T multiplier, ReadOnlySpan<T> x, Span<T> y)
        where T : struct, IScalar<T>
    {
        y = y[..x.Length];
        for (int i = 0; i < x.Length; i++)
            y[i] = T.MultiplyAdd(multiplier, x[i], y[i]);
    }

    /// <summary>Adds a b to c, where a has <paramref name="inner"/> columns.</summary>
    public static void AddProduct<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, Span<T> c, int inner)
        where T : struct, IScalar<T>
    {
        int columns = b.Length / Math.Max(inner, 1);
        for (int row = 0; row * inner < a.Length; row++)
        {
            for (int k = 0; k < inner; k++)
                AddMultiple(a[row * inner + k], b.Slice(k * columns, columns), c[(row * columns)..]);
        }
    }

    /// <summary>The product of a matrix of <paramref name="inner"/> columns and one of as many rows, at least one.</summary>
    public static T[] Product<T>(T[] a, T[] b, int inner)
        where T : struct, IScalar<T>
    {
        var product = new T[a.Length / inner * (b.Length / inner)];
        AddProduct<T>(a, b, product, inner);
        return product;
    }

    public static void Transpose<T>(ReadOnlySpan<T> a, Span<T> transposed, int columns)
    {
        int rows = a.Length / columns;
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++)
                transposed[j * rows + i] = a[i * columns + j];
        }
    }

    public static T[] Transposed<T>(T[] a, int columns)
    {
        var transposed = new T[a.Length];
        Transpose<T>(a, transposed, columns);
        return transposed;
    }

    public static void AddToDiagonal<T>(Span<T> a, T value, int n)
        where T : struct, IScalar<T>
    {
        for (int i = 0; i < a.Length; i += n + 1)
            a[i] = a[i] + value;
    }
}
