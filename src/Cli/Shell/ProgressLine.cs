using System.Diagnostics;

namespace Rootsmith.Cli.Shell;

/// <summary>One line on a terminal with the latest report and the time. Short work never shows it; disposing erases it.</summary>
internal sealed class ProgressLine : IProgress<SolveProgress>, IDisposable
{
    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(1), Period = TimeSpan.FromMilliseconds(200);

    private readonly Lock _gate = new();
    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly TextWriter _terminal;
    private readonly ITimer _timer;
    private SolveProgress? _latest;
    private int _width;
    private bool _isClosed;

    public ProgressLine(TextWriter terminal, TimeProvider? time = null) =>
        (_terminal, _timer) = (terminal, (time ?? TimeProvider.System).CreateTimer(_ => Draw(), null, Delay, Period));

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
            string amount = total > 0 ? $": {done} of {total}" : done > 0 ? $": {done}" : "";
            Show($"{Stopwatch.GetElapsedTime(_start).TotalSeconds:F0} s  {stage}{amount}");
        }
    }

    private void Show(string text)
    {
        try
        {
            _terminal.Write($"\r{text.PadRight(_width)}\r");
            _width = text.Length;
        }
        catch (IOException)
        {
            // The terminal has gone, but the answer may be on its way to a file.
            _isClosed = true;
        }
    }
}
