using Rootsmith.Cli.Commands;
using Rootsmith.Cli.Shell;

namespace Rootsmith.Cli;

/// <summary>One run of the tool: from words to an answer, or to a line for each reason why there is none.</summary>
internal static class Tool
{
    public static Command[] Commands { get; } =
    [
        new SolveCommand(),
        new BasisCommand(),
        new ClosedFormCommand(),
        new RegionsCommand(),
        new ExplainCommand(),
    ];

    public static ExitCode Run(string[] words, Terminal terminal)
    {
        string place = Grammar.ToolName;
        try
        {
            var grammar = new Grammar(Commands);
            var help = new Help(Commands, grammar);
            Printout? answer = (grammar.Complete(words) ?? help.Answer(words)) is { } text ? (Printout)text : null;
            if (answer is null)
            {
                if (words.Length == 0)
                    throw ToolErrors.Usage($"A command is missing.\n\n{help.Overview()}");
                Command command = grammar.Find(words[0]);
                var invocation = new Invocation(grammar.Read(command, words), terminal);
                place = invocation.SourceName;
                answer = command.Run(invocation);
                foreach (string warning in invocation.Warnings)
                    Tell(terminal, place + warning.Insert(warning.IndexOf("ROOT", StringComparison.Ordinal), "warning "));
            }

            terminal.Progress?.Dispose();
            Write(answer, terminal.Output);
            return ExitCode.Answered;
        }
        catch (ToolException refusal)
        {
            bool isAboutFile = refusal.Id is not (ToolErrors.InvalidArguments or ToolErrors.UnwritableOutput);
            Report(terminal, isAboutFile ? place : Grammar.ToolName, refusal.Id, refusal.Message);
            return refusal.ExitCode;
        }
        catch (RootsmithException refusal)
        {
            IEnumerable<RootsmithException> errors = refusal is InvalidInputException input ? input.Errors : new[] { refusal };
            foreach (RootsmithException error in errors)
                Report(terminal, error.Line > 0 ? $"{place}({error.Line},{error.Column})" : place, error.Id, error.Reason);
            return refusal is LimitExceededException ? ExitCode.PastLimit : ExitCode.BadInput;
        }
        catch (OutOfMemoryException)
        {
            Report(terminal, place, ToolErrors.OutOfMemory, "The computation needs more memory than this process can have.");
            return ExitCode.PastLimit;
        }
        catch (Exception fault)
        {
            Report(terminal, place, ToolErrors.InternalFault, $"This is a fault in Rootsmith, not in the input: {fault.Message}");
            return ExitCode.InternalFault;
        }
    }

    private static void Write(Printout answer, Stream output)
    {
        try
        {
            answer.WriteTo(output);
            output.Flush();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new ToolException(ToolErrors.UnwritableOutput, $"The answer could not be written: {failure.Message}", ExitCode.PastLimit);
        }
    }

    private static void Report(Terminal terminal, string place, string id, string reason) =>
        Tell(terminal, $"{place}: error {id}: {reason.TrimEnd()}");

    private static void Tell(Terminal terminal, string line)
    {
        try
        {
            terminal.Progress?.Dispose();
            terminal.Error.WriteLine(line);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // With standard error gone too, the exit code is all that is left.
        }
    }
}
