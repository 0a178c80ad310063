using System.Diagnostics;

namespace Rootsmith.Cli.Shell;

/// <summary>
/// One line on a terminal with the latest report and the time. Short work never shows it; disposing erases it. If the system seems to
/// have too many solutions, a lasting note says so once, also where the output is no terminal.
/// </summary>
internal sealed class ProgressLine : IProgress<SolveProgress>, IDisposable
{
    // The library's limit, which docs/diagnostics.md states.
    private const int MaxSolutions = 20_000;

    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(1), Period = TimeSpan.FromMilliseconds(200);

    private readonly Lock _gate = new();
    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly TextWriter _terminal;
    private readonly ITimer _timer;
    private SolveProgress? _latest;
    private int _width;
    private bool _isClosed, _hasWarned;

    public ProgressLine(TextWriter terminal, TimeProvider? time = null) =>
        (_terminal, _timer) = (terminal, (time ?? TimeProvider.System).CreateTimer(_ => Draw(), null, Delay, Period));

    /// <summary>Whether the output is a file or a pipe, where a line cannot be redrawn.</summary>
    public bool IsRedirected { get; init; }

    public void Report(SolveProgress value)
    {
        lock (_gate)
            _latest = value;
    }

    public void Dispose()
    {
        _timer.Dispose();
        lock (_gate)
        {
            if (!_isClosed && _width > 0)
                Show("");
            _isClosed = true;
        }
    }

    private void Draw()
    {
        lock (_gate)
        {
            if (_isClosed || _latest is not var (stage, done, total))
                return;
            long estimate = _latest.Value.EstimatedSolutions;
            if (estimate > MaxSolutions && !_hasWarned)
                Warn(estimate);
            if (IsRedirected)
                return;
            string amount = total > 0 ? $": {done} of {total}" : done > 0 ? $": {done}" : "";
            string expected = estimate > 0 ? $"; about {estimate} solutions" : "";
            Show($"{Stopwatch.GetElapsedTime(_start).TotalSeconds:F0} s  {stage}{amount}{expected}");
        }
    }

    private void Warn(long estimate)
    {
        if (_width > 0)
            Show("");
        _hasWarned = true;
        Write($"note: The degrees of the equations suggest {estimate} complex solutions, and the limit is {MaxSolutions}. "
            + $"The true count may be lower, so the work goes on, which can take very long.{_terminal.NewLine}");
    }

    private void Show(string text)
    {
        Write($"\r{text.PadRight(_width)}\r");
        _width = text.Length;
    }

    private void Write(string text)
    {
        try
        {
            _terminal.Write(text);
        }
        catch (IOException)
        {
            // The terminal has gone, but the answer may be on its way to a file.
            _isClosed = true;
        }
    }
}
