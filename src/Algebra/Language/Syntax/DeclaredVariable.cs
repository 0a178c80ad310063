namespace Rootsmith.Language;

/// <summary>A variable as a declaration lists it: x, or with ranges, K[1..2, 1..3].</summary>
/// <param name="Name">x or K.</param>
/// <param name="Ranges">None, one for a column, or two for a matrix.</param>
internal sealed record DeclaredVariable(string Name, IndexRange[] Ranges)
{
    /// <summary>The names of the entries, row by row.</summary>
    public IEnumerable<string> Entries => Ranges switch
    {
        [var rows] => Indices(rows).Select(i => FormattableString.Invariant($"{Name}[{i}]")),
        [var rows, var columns] =>
            Indices(rows).SelectMany(i => Indices(columns).Select(j => FormattableString.Invariant($"{Name}[{i},{j}]"))),
        _ => [Name],
    };

    public MatrixShape Shape => new(Name, Entries.First(), Ranges[0].Count, Ranges is [_, var columns] ? columns.Count : 1, Ranges is [_]);

    /// <summary>Reads the variable that starts at a name, and moves past it.</summary>
    public static DeclaredVariable Read(Source source, ref int at)
    {
        var name = source[at++].Text;
        if (source[at] is not { Kind: TokenKind.Open, Text: "[", StartsLine: false })
            return new(name, []);
        var ranges = IndexRange.ReadAll(source, at);
        if (name.Contains('['))
            throw source.Error(ErrorIds.InvalidIndex, "Write both ranges in one pair of brackets, as in K[1..2, 1..4].", at);
        at = source.After(at);
        return new(name, ranges);
    }

    private static IEnumerable<int> Indices(IndexRange range) => Enumerable.Range(range.First, range.Count);
}
