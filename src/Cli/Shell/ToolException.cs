namespace Rootsmith.Cli.Shell;

/// <summary>A refusal by the tool itself. The library's are <see cref="RootsmithException"/>s, and both are printed alike.</summary>
internal sealed class ToolException(string id, string reason, ExitCode exitCode = ExitCode.BadInput) : Exception(reason)
{
    public string Id => id;

    public ExitCode ExitCode => exitCode;
}
