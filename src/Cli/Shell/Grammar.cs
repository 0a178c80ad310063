using System.CommandLine;
using System.CommandLine.Completions;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Syntax = System.CommandLine;

namespace Rootsmith.Cli.Shell;

/// <summary>
/// The commands as System.CommandLine sees them. It splits the words, completes them, and finds what a mistyped one was meant to be.
/// Its errors are put in our own words, so that each is one line with an id.
/// </summary>
internal sealed class Grammar
{
    public const string ToolName = "rootsmith";

    // A file name may start with @, and no option has a single letter.
    private static readonly ParserConfiguration Configuration = new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false };

    private readonly Command[] _commands;
    private readonly RootCommand _root = [];

    public Grammar(Command[] commands)
    {
        _commands = commands;

        // The root has the name of the executable, which is another one under dotnet. A line to complete starts with the tool's name.
        if (_root.Name != ToolName)
            _root.Aliases.Add(ToolName);
        foreach (Command command in commands)
        {
            var syntax = new Syntax.Command(command.Name, command.Summary) { new Argument<string>("FILE") };
            foreach (Option option in command.Options)
                syntax.Options.Add(SyntaxOf(option));
            _root.Subcommands.Add(syntax);
        }
    }

    /// <summary>The completions, one on each line, if the words are a shell's request for them: <c>[suggest:POSITION] LINE</c>.</summary>
    public string? Complete(string[] words) =>
        words is [['[', ..], ..] && _root.Parse(words, Configuration) is { Action: not (null or ParseErrorAction) } request
            ? OutputOf(request)
            : null;

    public Command Find(string name) => Array.Find(_commands, command => command.Name == name) ?? throw ToolErrors.Usage(
        $"'{name}' is not a command. {Suggestion([name], _commands.Select(command => command.Name))}"
        + $"Start with one of {string.Join(", ", _commands.Select(command => command.Name))}, or try '{ToolName} --help'.");

    /// <summary>Reads words that start with the name of the command.</summary>
    public Arguments Read(Command command, string[] words)
    {
        ParseResult parsed = _root.Parse(words, Configuration);
        string[] beforeEnd = [.. words.TakeWhile(word => word != "--")];
        Dictionary<Option, string[]> values = [];
        foreach (Option option in command.Options)
        {
            if (parsed.GetResult(option.Name) is OptionResult { Implicit: false } given)
                values[option] = Values(option, given, beforeEnd);
        }

        // A word that is no option of this command is taken for a file, whatever it looks like.
        string[] files = [.. parsed.GetResult("FILE")?.Tokens.Select(token => token.Value) ?? [], .. parsed.UnmatchedTokens];
        if (files.FirstOrDefault(file => file is ['-', _, ..] && beforeEnd.Contains(file)) is { } stray)
            throw NoSuchOption(command, stray.Split('=')[0]);
        return files switch
        {
            [] => throw ToolErrors.Usage($"'{command.Name}' needs a file, or {Arguments.StandardInput} for standard input."),
            [var first, var second, ..] => throw ToolErrors.Usage(
                $"'{command.Name}' reads one file, but got '{first}' and '{second}'."
                + (first.Contains('=') || second.Contains('=') ? $" Each value needs its own {Option.Set.Name}." : "")),
            _ when parsed.Errors is [var error, ..] => throw ToolErrors.Usage(error.Message),
            [var file] => new(file, values),
        };
    }

    private static Syntax.Option SyntaxOf(Option option)
    {
        Syntax.Option syntax = option.Value is null
            ? new Option<bool>(option.Name) { Arity = ArgumentArity.Zero }
            : new Option<string[]>(option.Name) { Arity = ArgumentArity.OneOrMore };
        syntax.Description = option.Summary;
        if (option.Choices is { } choices)
            syntax.CompletionSources.Add(_ => choices.Select(choice => new CompletionItem(choice)));
        return syntax;
    }

    private static string[] Values(Option option, OptionResult given, string[] words)
    {
        string[] values = [.. given.Tokens.Select(token => token.Value)];
        if (option.Value is null)
        {
            return words.Any(word => word.Length > option.Name.Length && word.Split('=', ':')[0] == option.Name)
                ? throw ToolErrors.Usage($"{option.Name} takes no value.")
                : [];
        }

        // The parser takes whatever word follows for the value, even the next option.
        if (values.Length < given.IdentifierTokenCount || values.Any(value => value is ['-', '-', ..] && words.Contains(value)))
            throw ToolErrors.Usage($"{option.Name} needs a value: {option.Usage}.");
        return values.Length > 1 && !option.Repeats ? throw ToolErrors.Usage($"{option.Name} is given twice.") : values;
    }

    private static string OutputOf(ParseResult parsed)
    {
        using var output = new StringWriter { NewLine = "\n" };
        parsed.Invoke(new InvocationConfiguration { Output = output, Error = output, ProcessTerminationTimeout = null });
        return output.ToString();
    }

    private ToolException NoSuchOption(Command command, string word)
    {
        string[] names = Array.ConvertAll(command.Options, option => option.Name);
        string suggestion = Suggestion([command.Name, Arguments.StandardInput, word], names);
        return ToolErrors.Usage($"'{command.Name}' has no option {word}. {suggestion}It takes {string.Join(", ", names)}.");
    }

    // The library gives its corrections only as the lines of a message.
    private string Suggestion(string[] words, IEnumerable<string> known)
    {
        ParseResult parsed = _root.Parse(words, Configuration);
        if (parsed.Action is not ParseErrorAction report)
            return "";
        report.ShowHelp = false;
        string[] meant = [.. OutputOf(parsed).Split('\n').Intersect(known)];
        return meant.Length == 0 ? "" : $"Did you mean {string.Join(" or ", meant)}? ";
    }
}
