using Rootsmith.Language;

namespace Rootsmith.Cli.Shell;

/// <summary>What a command works on: its arguments, and the system and values that they name.</summary>
internal sealed class Invocation(Arguments arguments, Terminal terminal)
{
    private const int MaxThreads = 4096;

    // No encoding takes more than four bytes for a character, or for the mark before the first.
    private const long MaxBytes = 4L * (Limits.MaxTextLength + 1);

    public Arguments Arguments => arguments;

    public string SourceName => arguments.File == Arguments.StandardInput ? "<stdin>" : arguments.File;

    public bool WantsJson => arguments.Has(Option.Json);

    public SolveOptions Options => new() { Threads = arguments.Number(Option.Threads, MaxThreads) ?? 1, Progress = terminal.Progress };

    /// <summary>The system as the file has it, parameters included.</summary>
    public PolynomialSystem ReadFamily() => PolynomialSystem.Parse(SourceDecoder.Decode(ReadBytes()));

    /// <summary>The one system that the values select. Every parameter needs one.</summary>
    public PolynomialSystem ReadInstance()
    {
        Dictionary<string, Rational>? values = arguments.Has(Option.Set) ? ReadValues() : null;
        PolynomialSystem family = ReadFamily();
        if (values is not null)
            family = family.Substitute(values);

        return family.Parameters.Count == 0 ? family : throw new InvalidInputException(
            ErrorIds.ParameterValues,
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

    private byte[] ReadBytes()
    {
        try
        {
            using Stream input = arguments.File == Arguments.StandardInput ? terminal.OpenInput() : File.OpenRead(arguments.File);
            using var bytes = new MemoryStream();
            var block = new byte[1 << 16];
            for (int count; (count = input.Read(block)) > 0;)
            {
                bytes.Write(block, 0, count);
                if (bytes.Length > MaxBytes)
                    throw new LimitExceededException(ErrorIds.TextTooLong, $"The text has over {Limits.MaxTextLength} characters.");
            }

            return bytes.ToArray();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException(ToolErrors.UnreadableFile, failure switch
            {
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "There is no such file.",
                _ when Directory.Exists(arguments.File) => "This is a folder. Name a .poly or .ms file.",
                _ => $"The file cannot be read: {failure.Message}",
            });
        }
    }
}
