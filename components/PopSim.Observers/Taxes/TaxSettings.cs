using System.ComponentModel;
using PopSim.Engine;

namespace PopSim.Observers;

internal enum FilingRule
{
    /// <summary>Everyone whose wages reach a threshold files, and a share of the rest.</summary>
    Thresholds,

    /// <summary>A fixed share of adults files, whatever they earn.</summary>
    Flat,
}

// The defaults are those of section 2.3.11 of the concept model. Money is in 2020 dollars a year.
internal sealed record TaxSettings
{
    [Description("Whether W-2, 1099 and 1040 forms are recorded.")]
    public bool Enabled { get; init; } = true;

    [Description("The share of jobs that are reported on a 1099 and not a W-2.")]
    [Probability]
    public double ContractorShare { get; init; } = 0.0535;

    [Description("Who files a 1040: by income thresholds, or a flat share of adults.")]
    public FilingRule FilingRule { get; init; } = FilingRule.Thresholds;

    [Description("Under the flat rule, the share of adults who file, alone or jointly.")]
    [Probability]
    public double FlatFilingShare { get; init; } = 0.655;

    [Description("Under the threshold rule, the share of those below their threshold who file all the same.")]
    [Probability]
    public double VoluntaryFilingShare { get; init; } = 0.4214;

    [Description("The age at the end of the tax year from which people file. Under the threshold rule, younger people with wages do too.")]
    [Between(0, 125)]
    public int AdultAge { get; init; } = 18;

    [Description("The share of married couples in one household who file jointly.")]
    [Probability]
    public double JointFilingShare { get; init; } = 0.95;

    [Description("The wages from which a return must be filed.")]
    public FilingThresholds Thresholds { get; init; } = new();

    [Description("Who can be claimed as a dependant.")]
    public DependentRules Dependents { get; init; } = new();
}

internal sealed record FilingThresholds
{
    [Description("An unmarried person below the senior age.")]
    [Between(0, 1e9)]
    public int Unmarried { get; init; } = 12_550;

    [Description("An unmarried senior.")]
    [Between(0, 1e9)]
    public int UnmarriedSenior { get; init; } = 14_250;

    [Description("A couple filing jointly, neither a senior.")]
    [Between(0, 1e9)]
    public int Joint { get; init; } = 25_100;

    [Description("A couple filing jointly, one a senior.")]
    [Between(0, 1e9)]
    public int JointOneSenior { get; init; } = 26_450;

    [Description("A couple filing jointly, both seniors.")]
    [Between(0, 1e9)]
    public int JointSeniors { get; init; } = 27_800;

    [Description("A spouse filing separately.")]
    [Between(0, 1e9)]
    public int Separate { get; init; } = 5;

    [Description("The age at the end of the tax year from which a person is a senior.")]
    [Between(0, 125)]
    public int SeniorAge { get; init; } = 65;
}

internal sealed record DependentRules
{
    [Description("Anyone below this age at the end of the tax year.")]
    [Between(0, 125)]
    public int ChildAgeLimit { get; init; } = 19;

    [Description("Someone in college housing below this age, with wages below student_wage_limit.")]
    [Between(0, 125)]
    public int StudentAgeLimit { get; init; } = 24;

    [Description("The wages below which a student qualifies.")]
    [Between(0, 1e9)]
    public int StudentWageLimit { get; init; } = 10_000;

    [Description("The wages below which a person of any age qualifies.")]
    [Between(0, 1e9)]
    public int WageLimit { get; init; } = 4_300;
}
