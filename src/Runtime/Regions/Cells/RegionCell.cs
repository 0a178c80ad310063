namespace Rootsmith;

/// <summary>
/// Values of the parameters for which the system has the same number of real solutions. With one parameter it is an interval or a single
/// point. With two it is an open piece of the plane: the first parameter lies between <see cref="From"/> and <see cref="To"/>, and the
/// second between two neighbouring branches of the boundary. It is immutable.
/// </summary>
public sealed class RegionCell
{
    internal RegionCell(AlgebraicNumber? from, AlgebraicNumber? to, int? count, IReadOnlyList<Rational> sample) =>
        (From, To, Count, Sample) = (from, to, count, Array.AsReadOnly([.. sample]));

    /// <summary>The number of distinct real solutions that meet the conditions; null if there are infinitely many complex ones.</summary>
    public int? Count { get; }

    /// <summary>The lower end of the first parameter's values, or null for -∞.</summary>
    public AlgebraicNumber? From { get; }

    /// <summary>The upper end of the first parameter's values, or null for ∞. For a single point it equals <see cref="From"/>.</summary>
    public AlgebraicNumber? To { get; }

    /// <summary>Whether <see cref="From"/> belongs to the cell. With two parameters it never does.</summary>
    public bool IncludesFrom { get; internal init; }

    /// <summary>Whether <see cref="To"/> belongs to the cell. With two parameters it never does.</summary>
    public bool IncludesTo { get; internal init; }

    /// <summary>A simple value of each parameter, at which Solve gives the count. It is empty for a single irrational point.</summary>
    public IReadOnlyList<Rational> Sample { get; }

    internal bool IsPoint => From is not null && ReferenceEquals(From, To);

    /// <summary>The interval of the first parameter and the count, such as <c>(0, 6): 1</c>.</summary>
    public override string ToString() =>
        $"{(IncludesFrom ? '[' : '(')}{From?.ToString() ?? "-∞"}, {To?.ToString() ?? "∞"}{(IncludesTo ? ']' : ')')}: "
        + (Count is { } count ? $"{count}" : "∞");

    /// <summary>Whether this value of the first parameter is between the ends, or is an end that belongs to the cell.</summary>
    internal bool Spans(Rational value) =>
        (From is null || From.CompareTo(value) < (IncludesFrom ? 1 : 0)) && (To is null || To.CompareTo(value) > (IncludesTo ? -1 : 0));
}
