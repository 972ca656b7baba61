using System.Text.RegularExpressions;
using PopSim.Engine;

namespace PopSim.Datasets;

/// <summary>A dataset's name, columns and default row noise.</summary>
public sealed partial class DatasetSchema
{
    private readonly Dictionary<string, int> positions = [];

    /// <summary>Creates the schema of a noised dataset. It gains <c>record_id</c> and the helper columns that its columns name.</summary>
    /// <param name="name">Lower-case letters, digits and underscores. It names folders, files and a section of a noise configuration.</param>
    /// <param name="columns">The columns in file order.</param>
    public DatasetSchema(string name, params IEnumerable<DatasetColumn> columns)
        : this(name, columns, isTruth: false)
    {
    }

    internal DatasetSchema(string name, IEnumerable<DatasetColumn> columns, bool isTruth)
    {
        if (!FileSafeName().IsMatch(name))
        {
            throw new InputException(
                $"'{name}' cannot name a dataset. Use up to 100 lower-case letters, digits and underscores, starting with a letter.");
        }

        var all = columns.Select(column => isTruth ? column with { Noise = [], HousemateColumn = null } : column).ToList();
        var implied = all.Where(column => column.HousemateColumn is not null)
            .Select(column => column.AsHelper() with { Name = column.HousemateColumn!, Description = $"A housemate's {column.Name}." })
            .Concat(isTruth ? [] : [StandardColumns.RecordId]);
        all.AddRange([.. implied.Where(extra => !all.Exists(column => column.Name == extra.Name))]);
        foreach (var column in all)
        {
            if (Fault(column) is { } fault)
            {
                throw new InputException($"Column '{column.Name}' of dataset '{name}' {fault}.");
            }

            positions[column.Name] = positions.Count;
        }

        (Name, IsTruth, AllColumns) = (name, isTruth, all);
        Columns = all.FindAll(column => column.Role != ColumnRole.Helper);
        StateColumn = Has("state") ? "state" : Has("mailing_address_state") ? "mailing_address_state" : null;
    }

    /// <summary>The dataset's name.</summary>
    public string Name { get; }

    /// <summary>The columns of its files, in order.</summary>
    public IReadOnlyList<DatasetColumn> Columns { get; }

    /// <summary>What one row is, for the column reference.</summary>
    public string Description { get; init; } = "";

    /// <summary>The default probability of <c>omit_row</c>.</summary>
    public double OmissionProbability { get; init; }

    /// <summary>Ground truth is never noised or shuffled, and has no <c>record_id</c>.</summary>
    internal bool IsTruth { get; }

    /// <summary>The columns of its records, helpers included.</summary>
    internal IReadOnlyList<DatasetColumn> AllColumns { get; }

    /// <summary>The category of states that a state filter reads, if any.</summary>
    internal string? StateColumn { get; }

    /// <summary>When set, a year means every record up to the end of that year by this date column.</summary>
    internal string? CumulativeDateColumn { get; init; }

    /// <summary>When set, <c>do_not_respond</c> applies, with this added to everyone's chance of being missed.</summary>
    internal double? ExtraNonResponse { get; init; }

    internal bool HasGuardianDuplicates { get; init; }

    internal bool Has(string column) => positions.ContainsKey(column);

    internal int PositionOf(string column) => positions.TryGetValue(column, out var position)
        ? position
        : throw new InputException($"Dataset '{Name}' has no column '{column}'. {Suggestion.For(column, positions.Keys)}");

    [GeneratedRegex(@"^[a-z][a-z0-9_]{0,99}\z")]
    private static partial Regex FileSafeName();

    private string? Fault(DatasetColumn column) => column switch
    {
        _ when Has(column.Name) => "is listed twice",
        { Kind: ColumnKind.Category, Options.Count: 0 or > short.MaxValue } => $"needs 1 to {short.MaxValue} options",
        { Kind: not (ColumnKind.Text or ColumnKind.Category), Noise.Count: > 0 } => "has noise, so it must be text or a category",
        _ when column.Noise.DistinctBy(noise => noise.Name).Count() < column.Noise.Count => "lists a noise type twice",
        _ => null,
    };
}
