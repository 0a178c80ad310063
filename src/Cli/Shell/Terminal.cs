namespace Rootsmith.Cli.Shell;

/// <summary>The streams of one run.</summary>
/// <param name="OpenInput">Opens standard input.</param>
/// <param name="Output">Takes the answer, in UTF-8.</param>
/// <param name="Error">Takes refusals.</param>
/// <param name="Progress">Takes the reports of long work, if any are wanted.</param>
internal sealed record Terminal(Func<Stream> OpenInput, Stream Output, TextWriter Error, ProgressLine? Progress = null);
