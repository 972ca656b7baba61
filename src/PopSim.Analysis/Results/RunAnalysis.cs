using PopSim.Artifacts;
using PopSim.Datasets;
using PopSim.Engine;

namespace PopSim.Analysis;

/// <summary>Writes a finished run's tables, checks and report.</summary>
internal static class RunAnalysis
{
    public static ValidationResult Write(RunFolder run, Artifact artifact, IProgress<ProgressReport>? progress, CancellationToken cancellation)
    {
        progress?.Report(new("Merging tables", 0));
        var evidence = new Evidence(run.Record, RunResults.Load(run, cancellation), artifact);

        // The tables are only read from here on, so they can be written while the checks and the report are made.
        var writing = Task.Run(() => evidence.Tables.WriteCsv(run.TablesFolder), CancellationToken.None);
        try
        {
            progress?.Report(new("Writing the report", 0.5));
            var result = ValidationResult.Of(evidence);
            AtomicFile.WriteText(run.ValidationPath, result.ToJson());
            cancellation.ThrowIfCancellationRequested();
            ReportPage.Of(evidence, result, run).Save(run.ReportPath);
            return result;
        }
        finally
        {
            writing.GetAwaiter().GetResult();
        }
    }
}
