namespace Rootsmith.Cli.Shell;

/// <summary>The diagnostics that only the command line has.</summary>
internal static class ToolErrors
{
    public const string InvalidArguments = "ROOT090";
    public const string UnreadableFile = "ROOT091";
    public const string UnwritableOutput = "ROOT092";
    public const string InternalFault = "ROOT099";

    public static InvalidInputException Usage(string message) => new(InvalidArguments, message);
}
