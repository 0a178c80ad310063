using System.Globalization;

namespace Rootsmith.Cli.Shell;

/// <summary>The words after a command: one file, and options in any order as <c>--name value</c> or <c>--name=value</c>.</summary>
internal sealed class Arguments
{
    /// <summary>The file name that stands for standard input.</summary>
    public const string StandardInput = "-";

    private readonly Dictionary<string, List<string>> _values = [];

    public Arguments(Command command, ReadOnlySpan<string> words)
    {
        string? file = null;
        bool optionsEnded = false;
        for (int i = 0; i < words.Length; i++)
        {
            string word = words[i];
            if (optionsEnded || word == StandardInput || !word.StartsWith('-'))
                file = file is null ? word : throw SecondFile(command, file, word);
            else if (word == "--")
                optionsEnded = true;
            else
                i += ReadOption(command, word, i + 1 < words.Length ? words[i + 1] : null);
        }

        File = file ?? throw ToolErrors.Usage($"'{command.Name}' needs a file, or {StandardInput} for standard input.");
    }

    public string File { get; }

    public bool Has(Option option) => _values.ContainsKey(option.Name);

    public string? Text(Option option) => _values.GetValueOrDefault(option.Name)?[0];

    public IReadOnlyList<string> All(Option option) => _values.GetValueOrDefault(option.Name) ?? [];

    /// <summary>A whole number from 1 to <paramref name="maximum"/>, or null if the option is absent.</summary>
    public int? Number(Option option, int maximum) => Text(option) switch
    {
        null => null,
        var text when int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int n) && n >= 1 && n <= maximum => n,
        var text => throw ToolErrors.Usage($"{option.Name} takes a whole number from 1 to {maximum}, not '{text}'."),
    };

    private static InvalidInputException SecondFile(Command command, string first, string second) => ToolErrors.Usage(
        $"'{command.Name}' reads one file, but got '{first}' and '{second}'."
        + (first.Contains('=') || second.Contains('=') ? $" Each value needs its own {Option.Set.Name}." : ""));

    /// <summary>Returns how many further words the option took.</summary>
    private int ReadOption(Command command, string word, string? next)
    {
        string[] parts = word.Split('=', 2);
        Option option = Array.Find(command.Options, candidate => candidate.Name == parts[0]) ?? throw ToolErrors.Usage(
            $"'{command.Name}' has no option {parts[0]}. It takes {string.Join(", ", command.Options.Select(known => known.Name))}.");
        if (option.Value is null && parts.Length > 1)
            throw ToolErrors.Usage($"{option.Name} takes no value.");

        bool takesNext = option.Value is not null && parts.Length == 1;
        if (takesNext && (next is null || next.StartsWith("--", StringComparison.Ordinal)))
            throw ToolErrors.Usage($"{option.Name} needs a value: {option.Usage}.");
        if (!_values.TryAdd(option.Name, []) && option is { Repeats: false, Value: not null })
            throw ToolErrors.Usage($"{option.Name} is given twice.");

        _values[option.Name].Add(takesNext ? next! : parts[^1]);
        return takesNext ? 1 : 0;
    }
}
