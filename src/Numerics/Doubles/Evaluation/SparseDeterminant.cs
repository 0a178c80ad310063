using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Modular;
using Rootsmith.Plans;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>The determinant of a matrix with many zeros, expanded by minors into statements that run in any arithmetic.</summary>
internal sealed class SparseDeterminant
{
    // The expansion looks at up to 2ⁿ minors.
    private const int MaxOrder = 10;

    private readonly Formulas _formulas;
    private readonly FormulaCode _code;

    private SparseDeterminant(Formulas formulas, int[] entries) =>
        (_formulas, _code, Entries) = (formulas, new(formulas.Statements, formulas.SlotCount), entries);

    /// <summary>The places of the entries that are not zero, row by row. They are the inputs.</summary>
    public int[] Entries { get; }

    /// <summary>Null if the expansion would take more products than Gaussian elimination.</summary>
    /// <param name="isZero">For each entry, row by row.</param>
    /// <param name="order">The number of rows.</param>
    public static SparseDeterminant? Expand(bool[] isZero, int order)
    {
        if (order is 0 or > MaxOrder)
            return null;

        int[] entries = [.. Enumerable.Range(0, isZero.Length).Where(place => !isZero[place])];
        var builder = new PlanBuilder(entries.Length);
        Dictionary<int, int> minors = new() { [0] = Plan.One }, negated = [];
        var formulas = Formulas.Of(builder.Build([Minor((1 << order) - 1)]));
        return 3 * formulas.Cost <= order * order * (order + 3) ? new(formulas, entries) : null;

        // Of the columns that have a bit, and as many of the last rows.
        int Minor(int columns)
        {
            if (minors.TryGetValue(columns, out int known))
                return known;
            List<FactorPair> products = [];
            for (int left = columns, turn = 0; left != 0; left &= left - 1, turn++)
            {
                int column = BitOperations.TrailingZeroCount(left), row = order - BitOperations.PopCount((uint)columns);
                int entry = Array.IndexOf(entries, (row * order) + column), slot = Plan.FirstParameter + entry;
                if (entry >= 0 && Minor(columns & ~(1 << column)) is not Plan.Zero and var minor)
                    products.Add(new(turn % 2 == 0 ? slot : Negated(slot), minor));
            }

            return minors[columns] = products is [] ? Plan.Zero : builder.Add([.. products]);
        }

        int Negated(int slot) => negated.TryGetValue(slot, out int known) ? known : negated[slot] = builder.Add([new(slot, Plan.MinusOne)]);
    }

    /// <summary>The memory for <see cref="Evaluate"/>. The caller fills the slots from <see cref="Plan.FirstParameter"/> on.</summary>
    public SimdArray<T> CreateSlots<T>()
        where T : unmanaged, ISimdSum<T> => FormulaCode.Slots<T>(_formulas);

    [MethodImpl(Kernel.Inline)]
    public T Evaluate<T>(SimdArray<T> slots)
        where T : unmanaged, ISimdSum<T>
    {
        _code.Run(slots);
        return slots.Span[_formulas.Outputs[0]];
    }
}
