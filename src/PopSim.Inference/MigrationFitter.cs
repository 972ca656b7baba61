using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Inference;

/// <summary>Fits each origin in turn, and writes the results.</summary>
internal static class MigrationFitter
{
    public static MigrationFit Run(
        IEnumerable<string> files, string outputFolder, MigrationFitSettings settings, IProgress<ProgressReport>? progress, CancellationToken cancellation)
    {
        settings.Check();
        var lifeTable = LifeTable.Of(settings.ArtifactPath is { } path ? Artifact.Open(path) : Artifact.Bundled);
        progress?.Report(new("Reading surveys", 0));
        return Run(SurveyData.Read(files, settings, cancellation), lifeTable, FitFolder.Prepare(outputFolder), settings, progress, cancellation);
    }

    public static MigrationFit Run(
        SurveyData data, LifeTable lifeTable, FitFolder folder, MigrationFitSettings settings, IProgress<ProgressReport>? progress,
        CancellationToken cancellation)
    {
        var lastSurvey = data.Origins.Max(origin => origin.Observations[^1].SurveyYear);
        settings = settings with { Forecast = settings.Forecast with { Until = Math.Max(settings.Forecast.Until, lastSurvey) } };
        var (summaries, fits) = (new List<OriginSummary>(), new List<OriginFit>());
        foreach (var origin in data.Origins)
        {
            cancellation.ThrowIfCancellationRequested();
            void Report(double share) => progress?.Report(new("Fitting", (summaries.Count + share) / data.Origins.Count, origin.Name));
            Report(0);
            var model = new MigrationModel(origin, settings, lifeTable);
            var digest = FitFolder.Digest(origin, settings, lifeTable);
            if (folder.Load(digest, model.Parameters.Space.Count) is not { } draws)
            {
                draws = OriginDraws.Fit(model, settings, Keys.Combine(Keys.Of(origin.Name), settings.Seed), Report, cancellation);
                folder.Save(digest, draws);
            }

            summaries.Add(new(origin, model, draws, settings, cancellation));
            fits.Add(new(summaries[^1]));
            if (fits.Count == 1)
            {
                folder.ClearResults();
            }

            FitTables.WriteArrivals(folder[FitFolder.Arrivals], "origin", fits.Select(fit => (fit.Origin, fit.Arrivals)));
            folder.WriteDiagnostics(Result(folder, data, fits), settings, finished: false);
        }

        progress?.Report(new("Writing results", 1));
        var result = Result(folder, data, fits);
        FitTables.WriteDetail(folder, summaries);
        SimulationInputs.Write(folder, summaries, settings.Forecast);
        FitReport.Write(result, summaries);
        folder.WriteDiagnostics(result, settings, finished: true);
        return result;
    }

    private static MigrationFit Result(FitFolder folder, SurveyData data, List<OriginFit> fits) =>
        new(folder.Root, [.. fits], [.. data.Warnings, .. Gather(fits, fit => fit.Warnings)], [.. data.Notes, .. Gather(fits, fit => fit.Notes)]);

    /// <summary>Says each thing once, after the origins that it concerns.</summary>
    private static IEnumerable<string> Gather(List<OriginFit> fits, Func<OriginFit, IReadOnlyList<string>> messages) =>
        fits.SelectMany(fit => messages(fit).Select(message => (message, fit.Origin))).GroupBy(entry => entry.message, entry => entry.Origin)
            .Select(said => $"{(fits.Count > 1 && said.Count() == fits.Count ? "Every origin" : string.Join(", ", said))}: {said.Key}");
}
