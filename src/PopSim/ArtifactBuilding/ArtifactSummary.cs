using System.Globalization;
using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim;

/// <summary>An artifact's manifest, with the size and range of each table.</summary>
/// <param name="Folder">The artifact's folder.</param>
/// <param name="FormatVersion">The version of its format.</param>
/// <param name="Checksum">Identifies its contents.</param>
/// <param name="Base">Describes the artifact that inherited tables came from, or null.</param>
/// <param name="Sources">Its sources, with their credit and licence.</param>
/// <param name="Tables">Its tables.</param>
public sealed record ArtifactSummary(
    string Folder, int FormatVersion, string Checksum, string? Base, IReadOnlyList<ArtifactSource> Sources, IReadOnlyList<TableSummary> Tables)
{
    /// <summary>Reads every table, which also verifies its checksum.</summary>
    /// <exception cref="InputException">A table is missing or damaged.</exception>
    public static ArtifactSummary Of(Artifact artifact)
    {
        artifact.LoadAll();
        return new(
            artifact.Folder, Manifest.FormatVersion, artifact.Checksum, artifact.Base, artifact.Sources,
            [.. artifact.Tables.Select(entry => new TableSummary(
                entry.Name, entry.Rows, new FileInfo(artifact.VerifiedPath(entry)).Length, entry.Step, entry.Sources, entry.Inherited,
                [.. artifact.Table(entry.Name).Columns.Select(column => Summarise(column.Name, column.Values))]))]);
    }

    private static ColumnSummary Summarise(string name, Array values) => values switch
    {
        int[] { Length: > 0 } codes when TableAxes.KnownLabels(name) is not null => new(name, null, null, codes.Distinct().Count()),
        int[] { Length: > 0 } numbers => new(name, numbers.Min(), numbers.Max(), null),
        double[] { Length: > 0 } numbers => new(name, numbers.Min(), numbers.Max(), null),
        _ => new(name, null, null, values.Cast<object>().Distinct().Count()),
    };
}

/// <summary>One table of an artifact.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Rows">Its number of rows.</param>
/// <param name="Bytes">The size of its file.</param>
/// <param name="Step">The build step that made it.</param>
/// <param name="Sources">The names of its sources.</param>
/// <param name="Inherited">True if it was taken unchanged from the base artifact.</param>
/// <param name="Columns">Its columns.</param>
public sealed record TableSummary(
    string Name, int Rows, long Bytes, string Step, IReadOnlyList<string> Sources, bool Inherited, IReadOnlyList<ColumnSummary> Columns);

/// <summary>The range of one column.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Minimum">Its least number, or null for text and categories.</param>
/// <param name="Maximum">Its greatest number, or null for text and categories.</param>
/// <param name="Distinct">How many different texts or categories it has, or null for numbers.</param>
public sealed record ColumnSummary(string Name, double? Minimum, double? Maximum, int? Distinct)
{
    /// <summary>Such as <c>age 0..99</c> or <c>race (7)</c>.</summary>
    public override string ToString() =>
        Distinct is null
            ? $"{Name} {Short(Minimum!.Value)}..{Short(Maximum!.Value)}"
            : string.Create(CultureInfo.InvariantCulture, $"{Name} ({Distinct})");

    private static string Short(double number) => number.ToString(Math.Abs(number) >= 1000 ? "0" : "G3", CultureInfo.InvariantCulture);
}
