using PopSim.Engine;

namespace PopSim;

/// <summary>Adds up the progress of equal parts, such as shards or branches, that advance on several threads.</summary>
internal sealed class RunProgress(IProgress<ProgressReport>? progress, int parts, int alreadyDone, string partsName)
{
    public const string Stage = "Simulating";

    private readonly Lock gate = new();
    private readonly Dictionary<int, double> started = [];
    private int done = alreadyDone;

    /// <summary>The detail is shown only when there is one part.</summary>
    public void Report(int part, double fraction, string? detail)
    {
        lock (gate)
        {
            started[part] = Math.Max(fraction, started.GetValueOrDefault(part));
            Send(detail);
        }
    }

    public void Complete(int part)
    {
        lock (gate)
        {
            started.Remove(part);
            done++;
            Send(null);
        }
    }

    /// <summary>A receiver for a part that is itself a run.</summary>
    public IProgress<ProgressReport> For(int part) => new Part(this, part);

    private void Send(string? detail) => progress?.Report(new(
        Stage, (done + started.Values.Sum()) / parts, parts == 1 ? detail : $"{Amounts.Count(done)} of {Amounts.Count(parts)} {partsName}"));

    private sealed class Part(RunProgress whole, int part) : IProgress<ProgressReport>
    {
        public void Report(ProgressReport value)
        {
            if (value.Stage == Stage)
            {
                whole.Report(part, value.Fraction, value.Detail);
            }
        }
    }
}
