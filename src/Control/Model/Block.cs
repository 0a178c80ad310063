using Rootsmith.Basics;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Model;

/// <summary>
/// A matrix that knows its shape, for formulas that should read as they do on paper. It may have no rows or no columns, and it is never
/// changed once it is made. Code that must not allocate calls <see cref="Matrix"/> on spans instead.
/// </summary>
internal sealed class Block<T>
    where T : struct, IScalar<T>
{
    public Block(int rows, int columns, T[] entries)
    {
        Invariants.Assert(entries.Length == rows * columns);
        (Rows, Columns, Entries) = (rows, columns, entries);
    }

    public Block(int rows, int columns, Func<int, int, T> entry)
        : this(rows, columns, new T[rows * columns])
    {
        for (int i = 0; i < Entries.Length; i++)
            Entries[i] = entry(i / columns, i % columns);
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>Row after row.</summary>
    public T[] Entries { get; }

    public bool IsZero => Array.TrueForAll(Entries, entry => entry.IsZero);

    public Block<T> Transposed => new(Columns, Rows, (i, j) => this[j, i]);

    /// <summary>The mean of a square matrix and its transpose.</summary>
    public Block<T> Symmetric
    {
        get
        {
            T[] entries = [.. Entries];
            Matrix.Symmetrize<T>(entries, Rows);
            return new(Rows, Rows, entries);
        }
    }

    public T Trace => Enumerable.Range(0, Rows).Aggregate(default(T), (sum, i) => sum + this[i, i]);

    public T this[int row, int column] => Entries[row * Columns + column];

    public Block<T> this[Range rows, Range columns]
    {
        get
        {
            var ((top, height), (left, width)) = (rows.GetOffsetAndLength(Rows), columns.GetOffsetAndLength(Columns));
            return new(height, width, (i, j) => this[top + i, left + j]);
        }
    }

    public static Block<T> Zero(int rows, int columns) => new(rows, columns, new T[rows * columns]);

    public static Block<T> Identity(int order) => Zero(order, order).PlusDiagonal(T.From(1));

    public static Block<T> operator -(Block<T> a) => a.Map(entry => -entry);

    public static Block<T> operator +(Block<T> a, Block<T> b) => a.Plus(T.From(1), b);

    public static Block<T> operator -(Block<T> a, Block<T> b) => a.Plus(T.From(-1), b);

    public static Block<T> operator *(T factor, Block<T> a) => a.Map(entry => factor * entry);

    public static Block<T> operator *(Block<T> a, Block<T> b)
    {
        Invariants.Assert(a.Columns == b.Rows);
        return a.Entries.Length == 0 || b.Entries.Length == 0
            ? Zero(a.Rows, b.Columns)
            : new(a.Rows, b.Columns, Matrix.Product(a.Entries, b.Entries, a.Columns));
    }

    public Block<TResult> Map<TResult>(Converter<T, TResult> convert)
        where TResult : struct, IScalar<TResult> => new(Rows, Columns, Array.ConvertAll(Entries, convert));

    /// <summary>[this, right].</summary>
    public Block<T> Beside(Block<T> right) =>
        new(Rows, Columns + right.Columns, (i, j) => j < Columns ? this[i, j] : right[i, j - Columns]);

    /// <summary>[this; lower].</summary>
    public Block<T> Above(Block<T> lower) => new(Rows + lower.Rows, Columns, [.. Entries, .. lower.Entries]);

    /// <summary>[this, 0; 0, next].</summary>
    public Block<T> Diagonal(Block<T> next) => Beside(Zero(Rows, next.Columns)).Above(Zero(next.Rows, Columns).Beside(next));

    public Block<T> PlusDiagonal(T value)
    {
        T[] entries = [.. Entries];
        Matrix.AddToDiagonal(entries, value, Rows);
        return new(Rows, Columns, entries);
    }

    /// <summary>Null when the matrix may be singular. Exact constants are divided at the given precision.</summary>
    public Block<T>? Inverse(int precision, CancellationToken cancellation)
    {
        Block<T> inverse = T.From(1, precision) * this;
        return Matrix.TryInvert<T>(inverse.Entries, Rows, cancellation) ? inverse : null;
    }

    /// <summary>
    /// The U of <see cref="Matrix.TryFactorPositive"/>, or null unless this symmetric matrix is seen to be positive definite.
    /// </summary>
    public Block<T>? Factor(int precision, CancellationToken cancellation)
    {
        Block<T> factor = T.From(1, precision) * this;
        return Matrix.TryFactorPositive<T>(factor.Entries, Rows, cancellation) ? factor : null;
    }

    private Block<T> Plus(T factor, Block<T> other)
    {
        Invariants.Assert(Rows == other.Rows && Columns == other.Columns);
        return new(Rows, Columns, (i, j) => T.MultiplyAdd(factor, other[i, j], this[i, j]));
    }
}

internal static class Block
{
    public static Block<Fraction> Exact(ReadOnlySpan<double> entries, int rows, int columns) =>
        new(rows, columns, Array.ConvertAll(entries.ToArray(), Fraction.From));

    public static Block<T> Enclose<T>(this Block<Fraction> exact, int precision)
        where T : struct, IEnclosure<T> => exact.Map(entry => entry.Enclose<T>(precision));

    /// <summary>The centres as doubles, row after row.</summary>
    public static double[] Centres<T>(this Block<T> balls)
        where T : struct, IEnclosure<T> => Array.ConvertAll(balls.Entries, ball => ball.ToDouble());

    /// <summary>An upper bound on log₂ of the 2-norm of the distance from the centres to any matrix in the balls.</summary>
    public static double Log2Radius<T>(this Block<T> balls)
        where T : struct, IEnclosure<T> =>
        balls.Entries.Aggregate(default(T).Log2Radius, (largest, ball) => Math.Max(largest, ball.Log2Radius))
        + Scalar.Log2Error + Math.Log2(Math.Max(balls.Rows, balls.Columns));

    /// <summary>
    /// Encloses the inverse. Elimination on balls loses bits at every step, which hardware balls cannot afford. So they first multiply
    /// by an approximate inverse, and then eliminate in a matrix near the identity.
    /// </summary>
    public static Block<T>? EncloseInverse<T>(this Block<T> balls, int precision, CancellationToken cancellation)
        where T : struct, IEnclosure<T>
    {
        if (typeof(T) != typeof(WideBall))
            return balls.Inverse(precision, cancellation);

        Block<T>? near = balls.Map(ball => new Plain(ball.ToDouble())).Inverse(0, cancellation)?.Map(entry => T.From(entry.Value));
        return near is not null && (near * balls).Inverse(precision, cancellation) is { } rest ? rest * near : null;
    }
}
