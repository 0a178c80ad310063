using Rootsmith.Polynomials;

namespace Rootsmith.Language;

/// <summary>The operations on matrices of fractions, with their checks of shape.</summary>
internal sealed class MatrixArithmetic(FractionArithmetic arithmetic, Budget budget)
{
    // The price of one entry or one product of entries, beside the work on their polynomials. It bounds the size of a matrix.
    private const int EntryCost = 100;

    public Determinants Determinants { get; } = new(arithmetic, budget);

    public Value Identity(int order) => Create(order, order, (i, j) => i == j ? Fraction.One : Fraction.Zero);

    public Value Negate(Value value) =>
        value.IsScalar ? value[0, 0].Negate() : Create(value.Rows, value.Columns, (i, j) => value[i, j].Negate());

    public Value Transpose(Value value) => Create(value.Columns, value.Rows, (i, j) => value[j, i]);

    public Value Sum(List<Value> values)
    {
        if (values.Find(value => !value.IsScalar) is not { } matrix)
            return arithmetic.Sum(values.Select(value => value[0, 0]));
        var summands = values.FindAll(value => !value.IsZero);
        if (summands.Find(value => !value.HasShapeOf(summands[0])) is { } other)
        {
            var advice = (other.IsScalar || summands[0].IsScalar) && matrix.Rows == matrix.Columns
                ? $"For a multiple of the identity, multiply the number by eye({matrix.Rows})."
                : "";
            throw Value.WrongShape(
                $"The terms of a sum must have one shape, but these are {summands[0].Shape} and {other.Shape}. {advice}");
        }

        budget.Spend((long)EntryCost * summands.Count * matrix.Entries.Length);
        return Create(matrix.Rows, matrix.Columns, (i, j) => arithmetic.Sum(summands.Select(value => value[i, j])));
    }

    public Value Multiply(Value left, Value right)
    {
        if (left.IsScalar && right.IsScalar)
            return arithmetic.Multiply(left[0, 0], right[0, 0]);
        if (left.IsScalar || right.IsScalar)
        {
            var (factor, matrix) = left.IsScalar ? (left[0, 0], right) : (right[0, 0], left);
            return Create(matrix.Rows, matrix.Columns, (i, j) => arithmetic.Multiply(factor, matrix[i, j]));
        }

        if (left.Columns != right.Rows)
        {
            var advice = left.Columns == right.Columns && right.Rows == 1 ? "Commas make a row; a column is written [x; y]." : "";
            throw Value.WrongShape(
                $"This multiplies {left.Shape} by {right.Shape}. The first needs as many columns as the second has rows. {advice}");
        }

        budget.Spend((long)EntryCost * left.Entries.Length * right.Columns);
        return Create(left.Rows, right.Columns, (i, j) =>
            arithmetic.Sum(Enumerable.Range(0, left.Columns).Select(k => arithmetic.Multiply(left[i, k], right[k, j]))));
    }

    /// <summary>A square matrix to a power that is not negative, by repeated squaring.</summary>
    public Value Pow(Value value, BigInteger exponent)
    {
        var result = Identity(value.Rows);
        for (; !exponent.IsZero; exponent >>= 1)
        {
            budget.Spend(exponent.GetBitLength());
            if (!exponent.IsEven)
                result = Multiply(result, value);
            if (!exponent.IsOne)
                value = Multiply(value, value);
        }

        return result;
    }

    public Fraction Trace(Value value)
    {
        value.RequireSquare("A trace");
        return arithmetic.Sum(Enumerable.Range(0, value.Rows).Select(i => value[i, i]));
    }

    /// <summary>The sum of the products of entries. Each vector may be a row or a column, and neither is conjugated.</summary>
    public Fraction Dot(Value left, Value right) => left.IsVector && right.IsVector && left.Entries.Length == right.Entries.Length
        ? arithmetic.Sum(left.Entries.Zip(right.Entries, arithmetic.Multiply))
        : throw Value.WrongShape($"dot takes two vectors of one length, but these are {left.Shape} and {right.Shape}.");

    /// <summary>A row if both vectors are rows, and otherwise a column.</summary>
    public Value Cross(Value left, Value right)
    {
        if (left.Entries.Length != 3 || right.Entries.Length != 3)
            throw Value.WrongShape($"cross takes two vectors of length 3, but these are {left.Shape} and {right.Shape}.");
        var rows = Math.Max(left.Rows, right.Rows);
        return Create(rows, 3 / rows, (i, j) => arithmetic.Sum([Product(i + j + 1, i + j + 2), Product(i + j + 2, i + j + 1).Negate()]));

        Fraction Product(int first, int second) => arithmetic.Multiply(left.Entries[first % 3], right.Entries[second % 3]);
    }

    public Value SideBySide(List<Value> blocks) => blocks.Find(block => block.Rows != blocks[0].Rows) is { } other
        ? throw Value.WrongShape($"The parts of a row must have equally many rows, but these are {blocks[0].Shape} and {other.Shape}.")
        : Transpose(Stack(blocks.ConvertAll(Transpose)));

    public Value Stack(List<Value> blocks)
    {
        if (blocks.Find(block => block.Columns != blocks[0].Columns) is { } other)
            throw Value.WrongShape($"The rows of a matrix must be equally long, but these are {blocks[0].Shape} and {other.Shape}.");
        budget.Spend(EntryCost * blocks.Sum(block => (long)block.Entries.Length));
        return new(blocks.Sum(block => block.Rows), blocks[0].Columns, [.. blocks.SelectMany(block => block.Entries)]);
    }

    public Value NestedLists(List<Value> lists) => lists.TrueForAll(list => list.Rows == 1) ? Stack(lists) : SideBySide(lists);

    /// <summary>An entry or a block. A vector takes one index or two.</summary>
    /// <param name="value">The matrix.</param>
    /// <param name="indices">What to take.</param>
    /// <param name="declared">The ranges of a declared matrix. Any other counts from 1.</param>
    public Value Select(Value value, IndexRange[] indices, IndexRange[]? declared)
    {
        IndexRange single = new(1, 1), rows = declared?[0] ?? new(1, value.Rows);
        IndexRange columns = declared is [_, var given] ? given : new(1, value.Columns);
        var wanted = indices is not [var index] ? indices : value.Columns == 1 ? [index, columns] : value.Rows == 1 ? [rows, index] : null;
        if ((value.IsScalar && declared is null) || wanted is null || !Covers(rows, wanted[0]) || !Covers(columns, wanted[1]))
        {
            var ranges = value.IsScalar && declared is null
                ? "no indices"
                : $"the indices [{rows}{(columns == single ? "" : $", {columns}")}]";
            throw new InvalidInputException(ErrorIds.InvalidIndex, $"There is no such entry. This is {value.Shape}, with {ranges}.");
        }

        return Create(wanted[0].Count, wanted[1].Count, (i, j) =>
            value[wanted[0].First - rows.First + i, wanted[1].First - columns.First + j]);

        static bool Covers(IndexRange whole, IndexRange part) => whole.First <= part.First && part.Last <= whole.Last;
    }

    private Value Create(int rows, int columns, Func<int, int, Fraction> entry)
    {
        budget.Spend((long)EntryCost * rows * columns);
        var entries = new Fraction[rows * columns];
        for (var k = 0; k < entries.Length; k++)
            entries[k] = entry(k / columns, k % columns);
        return new(rows, columns, entries);
    }
}
