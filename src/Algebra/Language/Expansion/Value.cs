namespace Rootsmith.Language;

/// <summary>The value of an expression: a matrix of fractions, row by row. A single number is a 1×1 matrix.</summary>
/// <remarks>Errors about shapes are thrown with no place. The <see cref="Evaluator"/> adds that of the step that it was running.</remarks>
internal sealed record Value(int Rows, int Columns, Fraction[] Entries)
{
    public bool IsScalar => Entries.Length == 1;

    public bool IsVector => Rows == 1 || Columns == 1;

    /// <summary>Whether this is the single number 0, which fits any shape in a sum or an equation.</summary>
    public bool IsZero => IsScalar && Entries[0].IsZero;

    public long TermCount => Entries.Sum(entry => entry.Factors.Sum(factor => (long)factor.Base.TermCount)) + Entries.Length - 1;

    /// <summary>The shape as a message gives it.</summary>
    public string Shape => IsScalar ? "a single number (1x1)" : FormattableString.Invariant($"a {Rows}x{Columns} matrix");

    public Fraction this[int row, int column] => Entries[row * Columns + column];

    public static implicit operator Value(Fraction scalar) => new(1, 1, [scalar]);

    public static InvalidInputException WrongShape(string message) => new(ErrorIds.WrongShape, message.TrimEnd());

    public bool HasShapeOf(Value other) => Rows == other.Rows && Columns == other.Columns;

    public Fraction AsScalar(string role, string advice = "") =>
        IsScalar ? Entries[0] : throw WrongShape($"{role} must be a single number (1x1), but this is {Shape}. {advice}");

    public void RequireSquare(string operation)
    {
        if (Rows != Columns)
            throw WrongShape($"{operation} needs a square matrix, but this is {Shape}.");
    }

    public bool Equals(Value? other) => other is not null && Rows == other.Rows && Entries.SequenceEqual(other.Entries);

    public override int GetHashCode() => Entries.Aggregate(Rows, (hash, entry) => unchecked(hash * 31 + entry.GetHashCode()));
}
