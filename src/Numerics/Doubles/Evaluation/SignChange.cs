using Rootsmith.Plans;

namespace Rootsmith.Doubles;

/// <summary>
/// A change of the signs of some variables that takes each solution to another, as (x, y) ↦ (-x, -y) does for x² + y² = a, x y = b.
/// It takes a proved box to a proved box, so only half the solutions need to be found.
/// </summary>
/// <param name="Negates">For each variable and then each selecting polynomial, whether its sign changes.</param>
internal sealed record SignChange(bool[] Negates)
{
    private enum Parity
    {
        // Zero is both even and odd.
        Zero,
        Even,
        Odd,
        Mixed,
    }

    /// <summary>
    /// The change that negates the eigenvalues of an elimination, so that its characteristic polynomial is even. Null if there is none.
    /// The elimination only suggests it; the equations prove it.
    /// </summary>
    public static SignChange? Find(EquationFormulas equations, EliminationTables tables, int count)
    {
        if (count % 2 != 0 || Suggest(tables.Outputs, count, equations.Size) is not { } variables)
            return null;

        var slots = new Parity[equations.Formulas.SlotCount];
        Array.Fill(slots, Parity.Even);
        slots[Plan.Zero] = Parity.Zero;
        variables.CopyTo(slots, equations.FirstVariable);
        foreach (var (target, products, _) in equations.ValueStatements)
            slots[target] = Sum(products.Select(pair => Product(slots[pair.Left], slots[pair.Right])));

        // Every value must keep its size. The matrix of the syzygies stays invertible if its rows change their signs as a whole.
        Parity[] values = Array.ConvertAll(equations.Formulas.Outputs[..equations.ValueCount], slot => slots[slot]);
        int order = equations.Counts.SyzygySize;
        return values.Concat(values.TakeLast(order * order).Chunk(Math.Max(order, 1)).Select(Sum)).Contains(Parity.Mixed)
            ? null
            : new([.. variables.Concat(values.Skip(equations.Size).Take(equations.Counts.Selecting)).Select(value => value == Parity.Odd)]);
    }

    /// <summary>
    /// The parity of each variable, if the multiplying element is odd. The standard monomial 1 is even, a nonzero entry of the matrix
    /// joins an even monomial and an odd one, and a variable is like the monomials in its normal form.
    /// </summary>
    private static Parity[]? Suggest(int[] outputs, int count, int variables)
    {
        int height = count + 1 + variables;
        Parity[] monomials = [.. Enumerable.Range(0, count).Select(column => HasEntry(count, column) ? Parity.Even : Parity.Zero)];
        for (int turn = 0; turn < count * count; turn++)
        {
            int i = turn % count;
            IEnumerable<Parity> joined = monomials.Where((_, j) => HasEntry(i, j) || HasEntry(j, i));
            monomials[i] = Sum([monomials[i], Product(Parity.Odd, Sum(joined))]);
        }

        return Array.TrueForAll(monomials, parity => parity is Parity.Even or Parity.Odd)
            ? [.. Enumerable.Range(count + 1, variables)
                .Select(row => Sum(monomials.Where((_, j) => HasEntry(row, j))) == Parity.Odd ? Parity.Odd : Parity.Even)]
            : null;

        bool HasEntry(int row, int column) => outputs[(column * height) + row] != 0;
    }

    private static Parity Sum(IEnumerable<Parity> terms) =>
        terms.Aggregate(Parity.Zero, (sum, term) => sum == Parity.Zero ? term : term == Parity.Zero || term == sum ? sum : Parity.Mixed);

    private static Parity Product(Parity a, Parity b) =>
        a == Parity.Zero || b == Parity.Zero ? Parity.Zero
        : a == Parity.Mixed || b == Parity.Mixed ? Parity.Mixed
        : a == b ? Parity.Even : Parity.Odd;
}
