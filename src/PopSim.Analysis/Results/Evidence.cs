using System.Globalization;
using System.Text.Json.Nodes;
using PopSim.Artifacts;
using PopSim.Datasets;
using PopSim.Engine;

namespace PopSim.Analysis;

/// <summary>A run's results, with what is needed to judge them: its spec and its artifact.</summary>
internal sealed class Evidence(RunRecord run, RunResults results, Artifact artifact)
{
    public RunRecord Run => run;

    public TableSet Tables => results.Tables;

    public IReadOnlyList<InvariantResult> Invariants => results.Invariants;

    public Artifact Artifact => artifact;

    public CensusTargets Census => field ??= new(artifact);

    public IReadOnlyList<HouseholdMeasure> Households => field ??= HouseholdMeasure.Of(this);

    public IReadOnlyList<Profile> AgesAtDeath => field ??= DeathProfiles.Of(this);

    /// <summary>The cohort's results and theory, or null if the run is not a cohort.</summary>
    public CohortEvidence? Cohort => field ??= CohortEvidence.Of(this);

    public State? State => run.State is { } name ? States.Find(name) : null;

    public bool IsNation => run.State is null && Math.Abs((Tables.Scale * run.Population) - artifact.Table("places").Doubles("population").Sum()) < 1;

    public bool HasScenarios => Setting("scenarios") is JsonObject { Count: > 0 };

    public static (string, string) Year(int year) => ("year", year.ToString(CultureInfo.InvariantCulture));

    /// <summary>A value under <c>configuration</c> in the resolved spec, or null.</summary>
    public JsonNode? Setting(params string[] path) => path.Aggregate(run.Spec["configuration"], (node, key) => (node as JsonObject)?[key]);

    /// <summary>A built-in table. It is null if the run lacks it, or if the spec declares its own by that name.</summary>
    public ResultTable? BuiltIn(string name) => Setting("tables", name) is null ? Tables.Find(name) : null;

    /// <summary>Whether a scenario or an alignment acts on a rate.</summary>
    public bool Changes(string rate) =>
        new[] { Setting("scenarios"), Setting("alignment") }.OfType<JsonObject>()
            .SelectMany(section => section).Any(entry => entry.Value?["rate"]?.ToString() == rate);

    /// <summary>The years in which a count on 1 July was taken.</summary>
    public int[] CountedYears(ResultTable table) =>
        [.. YearsOf(table).Where(year => new Day(year, 7, 1) is var day && day >= run.Start && day <= run.End)];

    /// <summary>The years that the run covers from first day to last.</summary>
    public int[] WholeYears(ResultTable table) => [.. YearsOf(table).Where(year => new Day(year, 1, 1) >= run.Start && year < run.End.Year)];

    /// <summary>A total for the real population that the run stands for.</summary>
    public Estimate Real(ResultTable table, string measure, params IEnumerable<(string, string)> where) =>
        table.Estimate(measure, where) * (table.Shape.Scaled ? 1 : Tables.Scale);

    private static IEnumerable<int> YearsOf(ResultTable table) => table.LabelsOf("year").Select(label => int.Parse(label, CultureInfo.InvariantCulture));
}
