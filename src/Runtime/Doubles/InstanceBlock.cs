namespace Rootsmith.Doubles;

/// <summary>Consecutive instances of a batch. Each has the same room for its rows, so that they can be solved in any order.</summary>
/// <param name="values">One instance after another.</param>
/// <param name="rows">The room of one instance after another.</param>
/// <param name="counts">An entry for each instance.</param>
/// <param name="parameters">The values of one instance.</param>
/// <param name="room">The doubles that the rows of one instance may take.</param>
internal readonly ref struct InstanceBlock(ReadOnlySpan<double> values, Span<double> rows, Span<int> counts, int parameters, int room)
{
    private readonly ReadOnlySpan<double> _values = values;
    private readonly Span<double> _rows = rows;

    public Span<int> Counts { get; } = counts;

    public ReadOnlySpan<double> Values(int instance) => _values.Slice(instance * parameters, parameters);

    public Span<double> Rows(int instance) => _rows.Slice(instance * room, room);

    /// <summary>This many instances from the first, or as many as there are.</summary>
    public InstanceBlock Part(int first, int length) => new(
        _values[(first * parameters)..], _rows[(first * room)..], Counts[first..Math.Min(first + length, Counts.Length)], parameters, room);
}
