using PopSim.Engine;

namespace PopSim.Cli;

/// <summary>One redrawn line with the stage, a bar and the time remaining. With no writer it draws nothing.</summary>
internal sealed class ProgressBar(TextWriter? writer, string stage, TimeProvider clock) : IProgress<ProgressReport>, IProgress<double>, IDisposable
{
    private const int BarWidth = 20;

    // A line that wraps cannot be redrawn, so it stays within the narrowest usual terminal.
    private const int LineWidth = 79;

    private static readonly TimeSpan RedrawInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan TimeBeforeEstimate = TimeSpan.FromSeconds(1);

    private readonly Lock gate = new();
    private ProgressReport? first;
    private long started;
    private long drawn;
    private bool disposed;

    public void Report(double value) => Report(new ProgressReport(stage, value));

    public void Report(ProgressReport value)
    {
        lock (gate)
        {
            if (writer is null || disposed)
            {
                return;
            }

            if (value.Stage != first?.Stage)
            {
                (first, started) = (value, clock.GetTimestamp());
            }
            else if (clock.GetElapsedTime(drawn) < RedrawInterval)
            {
                return;
            }

            drawn = clock.GetTimestamp();
            var fraction = double.IsNaN(value.Fraction) ? 0 : Math.Clamp(value.Fraction, 0, 1);
            var bar = new string('#', (int)(fraction * BarWidth)).PadRight(BarWidth, '-');
            var line = $"{value.Stage} [{bar}] {(int)(fraction * 100),3}%{Remaining(fraction)}  {value.Detail}";
            writer.Write($"\r{line[..Math.Min(line.Length, LineWidth)].TrimEnd()}\e[K");
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            if (first is not null && !disposed)
            {
                writer?.Write("\r\e[K");
            }

            disposed = true;
        }
    }

    private string Remaining(double fraction)
    {
        // A resumed run starts part of the way along, so the pace counts only what was done here.
        var done = fraction - first!.Value.Fraction;
        var elapsed = clock.GetElapsedTime(started);
        if (!(done > 0) || elapsed < TimeBeforeEstimate)
        {
            return "";
        }

        var seconds = (long)Math.Ceiling(elapsed.TotalSeconds * (1 - fraction) / done);
        return seconds switch
        {
            < 60 => $"  {seconds} s left",
            < 3600 => $"  {seconds / 60} min {seconds % 60} s left",
            _ => $"  {seconds / 3600} h {seconds / 60 % 60} min left",
        };
    }
}
