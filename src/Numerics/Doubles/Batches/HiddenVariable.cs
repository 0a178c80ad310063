using Rootsmith.Modular;
using Rootsmith.Plans;

namespace Rootsmith.Doubles;

/// <summary>
/// Writes the characteristic polynomial of a small multiplication matrix as statements, without pivots or divisions. Most rows of
/// (M - z) y = 0 only say that one standard monomial is z times another. Substituting those leaves a few rows whose entries are
/// polynomials in z, and their determinant is expanded by minors. A polynomial is the slots of its coefficients, ascending.
/// </summary>
internal sealed class HiddenVariable
{
    // Beyond this degree the coefficients lose too many digits of clustered roots, and beyond these rows there are too many minors.
    private const int MaxCount = 8, MaxRows = 4;

    private readonly int[][] _matrix;
    private readonly Func<List<FactorPair>, int> _sum;

    // Each entry of y is a power of z times one of the entries that remain.
    private readonly (int Remaining, int[] Factor)[] _entries;
    private readonly List<int> _rows = [];
    private readonly Dictionary<int, int[]> _minors = new() { [0] = [Plan.One] };

    private HiddenVariable(int[][] matrix, int count, Func<List<FactorPair>, int> sum)
    {
        (_matrix, _sum, _entries) = (matrix, sum, new (int, int[])[count]);
        for (int i = count - 1, remaining = 0; i >= 0; i--)
        {
            if (_entries[i].Factor is null)
                _entries[i] = (remaining++, [Plan.One]);
            int j = Array.FindIndex(matrix[i], slot => slot != Plan.Zero);
            if (matrix[i].Count(slot => slot != Plan.Zero) == 1 && j < i && matrix[i][j] == Plan.One && _entries[j].Factor is null)
                _entries[j] = (_entries[i].Remaining, [Plan.Zero, .. _entries[i].Factor]);
            else
                _rows.Add(i);
        }
    }

    /// <summary>
    /// A multiple of the characteristic polynomial, and then the value of each linear form at the eigenvector, all with count + 1
    /// coefficients. Null if the matrix does not suit.
    /// </summary>
    /// <param name="matrix">The slots of the square matrix, and under it of the linear forms.</param>
    /// <param name="count">The order of the matrix.</param>
    /// <param name="sum">Adds a statement, and returns its slot.</param>
    public static int[][]? Expand(int[][] matrix, int count, Func<List<FactorPair>, int> sum)
    {
        if (count > MaxCount || new HiddenVariable(matrix, count, sum) is not { _rows.Count: <= MaxRows } hidden)
            return null;

        // The cofactors of the first row are an eigenvector, so putting a form in that row's place gives its value.
        int all = (1 << hidden._rows.Count) - 1;
        return [.. Enumerable.Range(count, matrix.Length - count).Prepend(0).Select(row => hidden.Determinant(row, all))
            .Select(polynomial => Enumerable.Range(0, count + 1).Select(k => k < polynomial.Length ? polynomial[k] : Plan.Zero).ToArray())];
    }

    /// <summary>Of this row and as many of the last remaining rows as are needed, in the columns that have a bit.</summary>
    private int[] Determinant(int row, int columns)
    {
        List<(int[], int[])> terms = [];
        for (int left = columns; left != 0; left &= left - 1)
        {
            int column = BitOperations.TrailingZeroCount(left), others = columns & ~(1 << column);
            int[] entry = Entry(row, column, terms.Count % 2 == 0 ? Plan.One : Plan.MinusOne);
            if (!_minors.TryGetValue(others, out int[]? minor))
                _minors[others] = minor = Determinant(_rows[BitOperations.PopCount((uint)others) - 1], others);
            terms.Add((entry, minor));
        }

        return Sum(terms);
    }

    private int[] Entry(int row, int column, int sign)
    {
        List<(int[], int[])> terms = [];
        for (int j = 0; j < _entries.Length; j++)
        {
            if (_entries[j].Remaining == column)
                terms.Add((j == row ? [_matrix[row][j], Plan.MinusOne] : [_matrix[row][j]], _entries[j].Factor));
        }

        return Sum([(Sum(terms), [sign])]);
    }

    private int[] Sum(List<(int[] Left, int[] Right)> terms) =>
    [
        .. Enumerable.Range(0, terms.Max(term => term.Left.Length + term.Right.Length - 1)).Select(power => Total([.. terms
            .SelectMany(term => term.Left.Select((slot, k) => new FactorPair(slot, term.Right.ElementAtOrDefault(power - k))))
            .Where(pair => pair.Left != Plan.Zero && pair.Right != Plan.Zero)])),
    ];

    private int Total(List<FactorPair> products) => products switch
    {
        [] => Plan.Zero,
        [{ Left: Plan.One } only] => only.Right,
        [{ Right: Plan.One } only] => only.Left,
        _ => _sum(products),
    };
}
