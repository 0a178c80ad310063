namespace Rootsmith.Cli.Shell;

internal sealed class Help(Command[] commands, Grammar grammar)
{
    private const string AboutFiles = """
        FILE is in Rootsmith's language, or in the format of msolve or PHCpack; - reads standard input.

          unknowns: x, y
          parameters: r
          x^2 + y^2 = r^2
          x*y = 1
          x > 0

        Exit codes: 0 answered, 2 bad input, 3 past a limit.

        """;

    /// <summary>The help or the version, if the words ask for one of them.</summary>
    public string? Answer(string[] words)
    {
        if (words is ["help", .. var topic])
            return topic.Length == 0 ? Overview() : Of(grammar.Find(topic[0]));
        for (int i = 0; i < words.Length && words[i] != "--"; i++)
        {
            if (words[i] is "--help" or "-h" or "-?")
                return i == 0 ? Overview() : Of(grammar.Find(words[0]));
            if (words[i] == "--version")
                return $"{typeof(Help).Assembly.GetName().Version!.ToString(3)}\n";
        }

        return null;
    }

    public string Overview() => $"""
        Exact solutions of polynomial systems.

        Usage: {Grammar.ToolName} COMMAND FILE [OPTIONS]

        {Columns.Format(commands.Select(command => new[] { command.Name, command.Summary }))}
        '{Grammar.ToolName} COMMAND --help' lists a command's options, and '{Grammar.ToolName} --version' prints the version.

        {AboutFiles}
        """;

    private static string Of(Command command) => $"""
        {command.Summary}.

        Usage: {Grammar.ToolName} {command.Name} FILE [OPTIONS]

        {Columns.Format(command.Options.Select(option => new[] { option.Usage, option.Summary }))}
        {AboutFiles}
        """;
}
