using Rootsmith.Scalars;

namespace Rootsmith.Matrices;

/// <summary>Which entries of a matrix may be other than zero, as one bit for each. It lives in a <see cref="Workspace"/>.</summary>
internal readonly ref struct Pattern
{
    private readonly Span<ulong> _bits;
    private readonly int _rows, _columns, _words;

    /// <summary>The pattern of the zero matrix.</summary>
    public Pattern(int rows, int columns, scoped ref Workspace workspace)
    {
        (_rows, _columns, _words) = (rows, columns, (columns + 63) / 64);
        _bits = workspace.Take<ulong>(rows * _words);
    }

    public bool this[int row, int column] => ((_bits[row * _words + (column >> 6)] >> column) & 1) != 0;

    public static Pattern Of(ReadOnlySpan<double> matrix, int rows, int columns, scoped ref Workspace workspace)
    {
        var pattern = new Pattern(rows, columns, ref workspace);
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++)
            {
                if (matrix[i * columns + j] != 0)
                    pattern.Set(i, j);
            }
        }

        return pattern;
    }

    public int CountInRow(int row)
    {
        int count = 0;
        foreach (ulong word in _bits.Slice(row * _words, _words))
            count += BitOperations.PopCount(word);
        return count;
    }

    public void Set(int row, int column) => _bits[row * _words + (column >> 6)] |= 1UL << column;

    /// <summary>Adds the pattern of the product a b, and tells whether that set a new bit. Either factor may be this pattern.</summary>
    public bool AddProduct(Pattern a, Pattern b)
    {
        ulong added = 0;
        for (int i = 0; i < _rows; i++)
        {
            for (int word = 0; word < a._words; word++)
            {
                for (ulong rest = a._bits[i * a._words + word]; rest != 0; rest &= rest - 1)
                {
                    int k = 64 * word + BitOperations.TrailingZeroCount(rest);
                    for (int j = 0; j < _words; j++)
                    {
                        added |= b._bits[k * _words + j] & ~_bits[i * _words + j];
                        _bits[i * _words + j] |= b._bits[k * _words + j];
                    }
                }
            }
        }

        return added != 0;
    }

    /// <summary>Adds the pattern of the transpose of another matrix, or of this one.</summary>
    public void AddTranspose(Pattern other)
    {
        for (int i = 0; i < _rows; i++)
        {
            for (int j = 0; j < _columns; j++)
            {
                if (other[j, i])
                    Set(i, j);
            }
        }
    }

    /// <summary>
    /// Turns the pattern of a square matrix into that of the sum of all its powers, which holds those of its inverse and exponential.
    /// </summary>
    public void AddPowers()
    {
        for (int i = 0; i < _rows; i++)
            Set(i, i);
        while (AddProduct(this, this))
        {
        }
    }

    /// <summary>Sets the entries outside the pattern to exactly zero. An empty matrix is left alone.</summary>
    public void Restrict<T>(Span<T> matrix)
        where T : struct
    {
        for (int i = 0; i < _rows && !matrix.IsEmpty; i++)
        {
            for (int j = 0; j < _columns; j++)
            {
                if (!this[i, j])
                    matrix[i * _columns + j] = default;
            }
        }
    }
}
