namespace PopSim.Inference;

/// <summary>A finished fit of the migration model. Its folder holds the detailed tables, the draws and the report.</summary>
public sealed class MigrationFit
{
    internal MigrationFit(string folder, IReadOnlyList<OriginFit> origins, IReadOnlyList<string> warnings, IReadOnlyList<string> notes) =>
        (Folder, Origins, Warnings, Notes) = (folder, origins, warnings, notes);

    /// <summary>The full path of the output folder.</summary>
    public string Folder { get; }

    /// <summary>The file to give a spec as <c>international_migration.totals_path</c>.</summary>
    public string TotalsPath => Path.Combine(Folder, FitFolder.Totals);

    /// <summary>A branches file that runs one posterior draw in each branch.</summary>
    public string BranchesPath => Path.Combine(Folder, FitFolder.Branches);

    /// <summary>The report page.</summary>
    public string ReportPath => Path.Combine(Folder, FitFolder.Report);

    /// <summary>The origins, in order of name.</summary>
    public IReadOnlyList<OriginFit> Origins { get; }

    /// <summary>Every reason not to trust the fit, each origin's included.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>What else a reader of the results should know, each origin's included.</summary>
    public IReadOnlyList<string> Notes { get; }
}
