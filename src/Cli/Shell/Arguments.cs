using System.Globalization;

namespace Rootsmith.Cli.Shell;

/// <summary>What the words after a command say: one file, and the values of each option that was given.</summary>
internal sealed class Arguments(string file, Dictionary<Option, string[]> values)
{
    /// <summary>The file name that stands for standard input.</summary>
    public const string StandardInput = "-";

    public string File => file;

    public bool Has(Option option) => values.ContainsKey(option);

    public string? Text(Option option) => values.GetValueOrDefault(option)?[0];

    public IReadOnlyList<string> All(Option option) => values.GetValueOrDefault(option) ?? [];

    /// <summary>A whole number from 1 to <paramref name="maximum"/>, or null if the option is absent.</summary>
    public int? Number(Option option, int maximum) => Text(option) switch
    {
        null => null,
        var text when int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int n) && n >= 1 && n <= maximum => n,
        var text => throw ToolErrors.Usage($"{option.Name} takes a whole number from 1 to {maximum}, not '{text}'."),
    };
}
