namespace Rootsmith.Cli.Shell;

internal enum ExitCode
{
    Answered = 0,
    InternalFault = 1,
    BadInput = 2,
    PastLimit = 3,
    Interrupted = 130,
}
