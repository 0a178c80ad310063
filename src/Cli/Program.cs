using System.Runtime.InteropServices;
using System.Text;
using Rootsmith.Cli;
using Rootsmith.Cli.Shell;

var error = new StreamWriter(Console.OpenStandardError(), new UTF8Encoding(false)) { AutoFlush = true };
using var progress = new ProgressLine(error) { IsRedirected = Console.IsErrorRedirected };

// A Windows console shows bytes in its own code page, which is seldom UTF-8.
if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
    Console.OutputEncoding = error.Encoding;

// Nothing is written before the answer is complete, so Ctrl-C can exit at once. That also ends a wait for input.
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ =>
{
    progress.Dispose();
    Environment.Exit((int)ExitCode.Interrupted);
});

return (int)Tool.Run(args, new Terminal(Console.OpenStandardInput, Console.OpenStandardOutput(), error, progress));
