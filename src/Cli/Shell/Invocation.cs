namespace Rootsmith.Cli.Shell;

/// <summary>What a command works on: its arguments, and the system and values that they name.</summary>
internal sealed class Invocation(Arguments arguments, Terminal terminal)
{
    // More than any machine has cores, so a larger number is a slip of the hand.
    private const int MaxThreads = 4096;

    public Arguments Arguments => arguments;

    public string SourceName => arguments.File == Arguments.StandardInput ? "<stdin>" : arguments.File;

    /// <summary>Those of the system that has been read, each as "(line,column): id: text".</summary>
    public IReadOnlyList<string> Warnings { get; private set; } = [];

    public bool WantsJson => arguments.Has(Option.Json);

    public SolveOptions Options => new() { Threads = arguments.Number(Option.Threads, MaxThreads) ?? 1, Progress = terminal.Progress };

    /// <summary>The system as the file has it, parameters included.</summary>
    public PolynomialSystem ReadFamily()
    {
        try
        {
            using Stream input = arguments.File == Arguments.StandardInput ? terminal.OpenInput() : File.OpenRead(arguments.File);
            var family = PolynomialSystem.Load(input, arguments.All(Option.Unknowns));
            Warnings = family.Warnings;
            return family;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException || arguments.File.Length == 0)
        {
            throw new ToolException(ToolErrors.UnreadableFile, failure switch
            {
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "There is no such file.",
                _ when Directory.Exists(arguments.File) => "This is a folder. Name a .poly or .ms file.",
                _ => $"The file cannot be read: {failure.Message}",
            });
        }
    }

    /// <summary>The one system that the values select. Every parameter needs one.</summary>
    public PolynomialSystem ReadInstance()
    {
        Dictionary<string, Rational>? values = arguments.Has(Option.Set) ? ReadValues() : null;
        PolynomialSystem family = ReadFamily();
        if (values is not null)
            family = family.Substitute(values);

        return family.Parameters.Count == 0 ? family : throw new ToolException(
            ToolErrors.ParameterValues,
            $"There is no value for {string.Join(", ", family.Parameters)}. "
            + $"Give each parameter one, as in --set {family.Parameters[0]}=1/3.");
    }

    public PolynomialSystem WithOrder(PolynomialSystem system) =>
        arguments.Text(Option.Order) is { } order ? system.WithOrder(order) : system;

    public Dictionary<string, Rational> ReadValues()
    {
        Dictionary<string, Rational> values = [];
        foreach (string setting in arguments.All(Option.Set))
        {
            if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, string text])
                throw ToolErrors.Usage($"--set takes a name and a value, as in a=1/3, not '{setting}'.");
            try
            {
                if (!values.TryAdd(name, Rational.Parse(text)))
                    throw ToolErrors.Usage($"--set gives '{name}' a value twice.");
            }
            catch (FormatException fault)
            {
                throw ToolErrors.Usage($"--set {name}: {fault.Message}");
            }
        }

        return values;
    }
}
