using System.Diagnostics;

namespace SetupScheduling.Cli.Terminal;

/// <summary>One line on a terminal that shows the clock and the best schedule so far, and is wiped at the end.</summary>
internal sealed class ProgressLine : IProgress<SolveProgress>, IDisposable
{
    private readonly TextWriter _terminal;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Lock _lock = new();
    private readonly Timer _timer;
    private volatile SolveProgress? _latest;
    private int _shown;
    private bool _isOver;

    public ProgressLine(TextWriter terminal)
    {
        _terminal = terminal;
        _timer = new Timer(_ => Draw(), null, 200, 100);
    }

    public void Report(SolveProgress value) => _latest = value;

    public void Dispose()
    {
        _timer.Dispose();
        lock (_lock)
        {
            _isOver = true;
            _terminal.Write(_shown > 0 ? $"\r{new string(' ', _shown)}\r" : "");
        }
    }

    private void Draw()
    {
        var state = _latest is { Best.IsValid: true } progress
            ? FormattableString.Invariant($"best {progress.Best.Tardiness}  bound {progress.LowerBound}  gap {progress.Gap:P2}")
            : "looking for a valid schedule";
        var line = FormattableString.Invariant($"{_clock.Elapsed.TotalSeconds:F1} s  {state}  (Ctrl-C stops)");
        lock (_lock)
        {
            if (!_isOver)
            {
                _terminal.Write("\r" + line.PadRight(_shown));
                _shown = Math.Max(_shown, line.Length);
            }
        }
    }
}
