namespace Rootsmith.Benchmarks;

/// <summary>Prints a Markdown table a row at a time, so that a long run shows its progress.</summary>
internal static class Table
{
    public static void Header(params string[] columns)
    {
        Console.WriteLine();
        Row(columns);
        Row([.. columns.Select(_ => "---")]);
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
