using Rootsmith.Cli.Commands;
using Rootsmith.Cli.Shell;

namespace Rootsmith.Cli;

/// <summary>One run of the tool: from words to an answer, or to a single line that says why there is none.</summary>
internal static class Tool
{
    public const string Name = "rootsmith";

    public static Command[] Commands { get; } =
    [
        new SolveCommand(),
        new BasisCommand(),
        new ClosedFormCommand(),
        new ExplainCommand(),
    ];

    public static ExitCode Run(string[] words, Terminal terminal)
    {
        string place = Name;
        try
        {
            Printout? answer = Help.Answer(words) is { } help ? (Printout)help : null;
            if (answer is null)
            {
                Command command = Find(words.Length > 0 ? words[0] : throw ToolErrors.Usage($"A command is missing.\n\n{Help.Overview()}"));
                var invocation = new Invocation(new Arguments(command, words.AsSpan(1)), terminal);
                place = invocation.SourceName;
                answer = command.Run(invocation);
            }

            terminal.Progress?.Dispose();
            Write(answer, terminal.Output);
            return ExitCode.Answered;
        }
        catch (RootsmithException refusal)
        {
            place = refusal.Id is ToolErrors.InvalidArguments or ToolErrors.UnwritableOutput ? Name : place;
            Report(terminal, refusal.Line > 0 ? $"{place}({refusal.Line},{refusal.Column})" : place, refusal.Id, refusal.Reason);
            return refusal is LimitExceededException ? ExitCode.PastLimit : ExitCode.BadInput;
        }
        catch (OutOfMemoryException)
        {
            Report(terminal, place, ErrorIds.OutOfMemory, "The computation needs more memory than this process can have.");
            return ExitCode.PastLimit;
        }
        catch (Exception fault)
        {
            Report(terminal, place, ToolErrors.InternalFault, $"This is a fault in Rootsmith, not in the input: {fault.Message}");
            return ExitCode.InternalFault;
        }
    }

    public static Command Find(string name) => Array.Find(Commands, command => command.Name == name) ?? throw ToolErrors.Usage(
        $"'{name}' is not a command. Start with one of {string.Join(", ", Commands.Select(command => command.Name))}, "
        + $"or try '{Name} --help'.");

    private static void Write(Printout answer, Stream output)
    {
        try
        {
            answer.WriteTo(output);
            output.Flush();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new LimitExceededException(ToolErrors.UnwritableOutput, $"The answer could not be written: {failure.Message}");
        }
    }

    private static void Report(Terminal terminal, string place, string id, string reason)
    {
        try
        {
            terminal.Progress?.Dispose();
            terminal.Error.WriteLine($"{place}: error {id}: {reason.TrimEnd()}");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // With standard error gone too, the exit code is all that is left.
        }
    }
}
