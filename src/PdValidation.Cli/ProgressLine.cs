using PdValidation.Reports.Content;
using PdValidation.Runs.Requests;

namespace PdValidation.Cli;

/// <summary>One line on standard error that shows a long run's progress, and is wiped when it ends.</summary>
internal sealed class ProgressLine : IProgress<RunProgress>, IDisposable
{
    private readonly Lock gate = new();
    private readonly LatestProgress latest = new();
    private readonly Terminal terminal;
    private readonly Timer? timer;
    private readonly long started = Environment.TickCount64;
    private int drawn;
    private bool ended;

    public ProgressLine(Terminal terminal)
    {
        this.terminal = terminal;
        if (terminal.ShowsProgress)
            timer = new(_ => Draw(), null, 500, 200);
    }

    public void Report(RunProgress value) => latest.Report(value);

    public void Dispose()
    {
        timer?.Dispose();
        lock (gate)
        {
            ended = true;
            if (drawn > 0)
                terminal.Error.Write($"\r{new string(' ', drawn)}\r");
        }
    }

    private void Draw()
    {
        lock (gate)
        {
            if (ended)
                return;
            var (stage, share) = latest.Value;
            string done = share > 0 ? Invariant($" {100 * share:F0}%") : "";
            string line = Invariant($"{stage}...{done} ({(Environment.TickCount64 - started) / 1000} s)");

            // A stage may hold the name of a model, and a line that wraps cannot be wiped.
            line = UserText.Shortened(UserText.Printable(line), terminal.Width);
            drawn = Math.Max(drawn, line.Length);
            terminal.Error.Write("\r" + line.PadRight(drawn));
        }
    }
}
