namespace Rootsmith.Cli.Shell;

/// <summary>The diagnostics that the command line gives itself.</summary>
internal static class ToolErrors
{
    public const string InvalidArguments = "ROOT090";
    public const string UnreadableFile = "ROOT091";
    public const string UnwritableOutput = "ROOT092";
    public const string InternalFault = "ROOT099";

    // The library has these two as well. Ids never change, so they can be repeated here.
    public const string ParameterValues = "ROOT020";
    public const string OutOfMemory = "ROOT071";

    public static ToolException Usage(string message) => new(InvalidArguments, message);
}
