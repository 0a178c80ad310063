namespace Rootsmith.Cli.Shell;

internal static class Columns
{
    /// <summary>An indented line for each row, with the cells aligned.</summary>
    public static string Format(IEnumerable<string[]> rows)
    {
        string[][] table = [.. rows];
        return string.Concat(table.Select(row => string.Concat(row.Select(Pad)).TrimEnd() + "\n"));

        string Pad(string cell, int column) => "  " + cell.PadRight(table.Max(row => row[column].Length));
    }
}
