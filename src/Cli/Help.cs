using Rootsmith.Cli.Shell;
using Rootsmith.Solving;

namespace Rootsmith.Cli;

internal static class Help
{
    private const string AboutFiles = """
        FILE is in msolve's format or in Rootsmith's language; - reads standard input.

          unknowns: x, y
          parameters: r
          x^2 + y^2 = r^2
          x*y = 1
          x > 0

        Exit codes: 0 answered, 2 bad input, 3 past a limit.

        """;

    /// <summary>The help or the version, if the words ask for one of them.</summary>
    public static string? Answer(string[] words)
    {
        if (words is ["help", .. var topic])
            return topic.Length == 0 ? Overview() : Of(Tool.Find(topic[0]));
        for (int i = 0; i < words.Length && words[i] != "--"; i++)
        {
            if (words[i] is "--help" or "-h" or "-?")
                return i == 0 ? Overview() : Of(Tool.Find(words[0]));
            if (words[i] == "--version")
                return $"{typeof(Help).Assembly.GetName().Version!.ToString(3)}\n";
        }

        return null;
    }

    public static string Overview() => $"""
        Exact solutions of polynomial systems.

        Usage: {Tool.Name} COMMAND FILE [OPTIONS]

        {Columns.Format(Tool.Commands.Select(command => new[] { command.Name, command.Summary }))}
        '{Tool.Name} COMMAND --help' lists a command's options, and '{Tool.Name} --version' prints the version.

        {AboutFiles}
        """;

    private static string Of(Command command) => $"""
        {command.Summary}.

        Usage: {Tool.Name} {command.Name} FILE [OPTIONS]

        {Columns.Format(command.Options.Select(option => new[] { option.Usage, option.Summary }))}
        {AboutFiles}
        """;
}
