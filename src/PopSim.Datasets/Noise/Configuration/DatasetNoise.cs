using System.ComponentModel;
using PopSim.Engine;

namespace PopSim.Datasets;

/// <summary>One dataset's noise, with every parameter settled. Row noise that does not apply is null.</summary>
internal sealed record DatasetNoise(DatasetSchema Dataset)
{
    public GuardianDuplication? DuplicateWithGuardian { get; init; }

    public RowNoise? DoNotRespond { get; init; }

    public RowNoise? OmitRow { get; init; }

    public RowNoise? DuplicateRow { get; init; }

    /// <summary>The columns that have noise, each with its types as configured.</summary>
    public IReadOnlyList<DatasetColumn> Columns { get; init; } = [];

    /// <summary>The user's tables, or null for the bundled ones.</summary>
    public NoiseTables? Tables { get; init; }

    public static DatasetNoise None(DatasetSchema dataset) => new(dataset);

    public static DatasetNoise Defaults(DatasetSchema dataset) => dataset.IsTruth ? None(dataset) : new(dataset)
    {
        DuplicateWithGuardian = dataset.HasGuardianDuplicates ? new() : null,
        DoNotRespond = dataset.ExtraNonResponse is { } extra ? new() { RowProbability = NonResponse.DefaultRate(extra) } : null,
        OmitRow = new() { RowProbability = dataset.OmissionProbability },
        DuplicateRow = new(),
        Columns = [.. dataset.Columns.Where(column => column.Noise.Count > 0)],
    };
}

internal sealed record RowNoise
{
    public const string DuplicateWithGuardian = "duplicate_with_guardian";
    public const string DoNotRespond = "do_not_respond";
    public const string OmitRow = "omit_row";
    public const string DuplicateRow = "duplicate_row";

    [Description("The share of rows affected.")]
    [Probability]
    public double RowProbability { get; init; }
}

/// <summary>The underscores give the keys pseudopeople's spelling.</summary>
internal sealed record GuardianDuplication
{
    [Description("The share of people under 18 in households who are also counted at a guardian's address.")]
    [Probability]
    public double RowProbabilityInHouseholdsUnder_18 { get; init; } = 0.02;

    [Description("The share of people under 24 in college quarters who are also counted at a guardian's address.")]
    [Probability]
    public double RowProbabilityInCollegeGroupQuartersUnder_24 { get; init; } = 0.05;
}
