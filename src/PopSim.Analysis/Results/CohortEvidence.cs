using System.Globalization;
using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Analysis;

/// <summary>A cohort's tables beside what its rates imply. A figure is null until the people that it is about have lived long enough.</summary>
internal sealed class CohortEvidence
{
    public const string FromRates = "Computed from the input rates";

    /// <summary>The age at which completed fertility is read, since the rates end at 55.</summary>
    private const int Completed = 56;

    private static readonly (string, string) First = ("generation", "1");

    private readonly Evidence run;
    private readonly ResultTable parity;

    private CohortEvidence(Evidence run, string rates)
    {
        (this.run, Rates, Lives, parity) = (run, rates, run.Tables["cohort_lives"], run.Tables["cohort_parity"]);
        Theory = new(
            run.Setting("cohort", "mortality")!.GetValue<bool>() ? run.Artifact.Lookup($"mortality_{rates}", "rate") : null,
            run.Artifact.Lookup($"parity_fertility_{rates}", "rate"),
            run.Setting("cohort", "male_share")!.GetValue<double>());
    }

    /// <summary>The name of the rates, such as period2021.</summary>
    public string Rates { get; }

    public CohortTheory Theory { get; }

    public ResultTable Lives { get; }

    public bool HasFinishedChildbearing => run.Run.End.WholeYearsSince(run.Run.Start) > Completed;

    public bool HasDiedOut => Lives.Estimate("died", First).Value >= 0.9999 * run.Run.Population;

    public double Women => Lives.Estimate("born", First, ("sex", nameof(Sex.Female))).Value;

    public Estimate? TotalFertility => HasFinishedChildbearing ? run.Tables["cohort_fertility"].Estimate("total_fertility", First) : null;

    public Estimate? Childless => HasFinishedChildbearing ? ShareWith(0, $"{Completed}") : null;

    public Profile? Mothers => Childless is not { } childless ? null : new(
        "Mothers by number of children",
        "Children, with 5 for 5 or more",
        FromRates,
        [.. Enumerable.Range(1, CohortTheory.MostChildren).Select(children => new ProfileCell(
            parity.LabelsOf("parity")[children],
            children,
            ShareWith(children, $"{Completed}") / (1 - childless),
            Theory.ShareWith(children, Completed, Completed + 1) / (1 - Theory.ShareWith(0, Completed, Completed + 1)),
            Women * (1 - childless.Value)))]);

    public Profile? ChildrenEverBorn => HasFinishedChildbearing
        ? ParityProfile.Of(parity, "years", FromRates, Women, (from, to, children) => Theory.ShareWith(children, from, to))
        : null;

    public Profile? MothersDeaths
    {
        get
        {
            var table = run.Tables["cohort_mother_deaths"];
            if (!HasDiedOut || Lives.LabelsOf("generation").Count < 2)
            {
                return null;
            }

            var (expected, all, bands) = (Theory.AgesAtMothersDeath(), table.Estimate("children"), table.LabelsOf("age"));
            return new("Age at mother's death", "Age, in ten-year bands", FromRates, [.. bands.Select((band, i) => new ProfileCell(
                band,
                (10 * i) + 5,
                table.Estimate("children", ("age", band)) / all,
                expected[(10 * i)..(i + 1 < bands.Count ? 10 * (i + 1) : expected.Length)].Sum() / expected.Sum(),
                all.Value))]);
        }
    }

    public static CohortEvidence? Of(Evidence run) =>
        run.Setting("cohort", "rates")?.ToString() is { } rates && run.Tables.Find("cohort_lives") is not null ? new(run, rates) : null;

    public Estimate? LifeExpectancy(Sex sex) => HasDiedOut ? Lives.Estimate("life_expectancy", First, ("sex", sex.ToString())) : null;

    private Estimate ShareWith(int children, string age) =>
        parity.Estimate("years", ("age", age), ("parity", parity.LabelsOf("parity")[children])) / parity.Estimate("years", ("age", age));
}

/// <summary>Women by children ever born, in each of the age bands of the Current Population Survey's fertility supplement.</summary>
internal static class ParityProfile
{
    public const string Survey = "Current Population Survey, June 2018";

    private static readonly (int From, int To)[] Bands = [(15, 20), (20, 25), (25, 30), (30, 35), (35, 40), (40, 45), (45, 51)];

    /// <summary>The run beside the survey: a cohort as the survey would have met it, or a population in its first year.</summary>
    public static Profile? BesideSurvey(Evidence run)
    {
        var (table, measure) = run.Cohort is { } cohort
            ? (cohort.HasFinishedChildbearing ? run.Tables["cohort_parity"] : null, "years")
            : (run.BuiltIn("children_ever_born"), "women");
        return table is null || double.IsNaN(table.Estimate(measure).Value + run.Census.ChildrenEverBorn(Bands[0].From, 0))
            ? null
            : Of(table, measure, Survey, run.Cohort?.Women ?? (run.Run.Population / 30.0),
                (from, _, children) => run.Census.ChildrenEverBorn(from, children));
    }

    /// <summary>Cells by age band, and within each by children.</summary>
    public static Profile Of(ResultTable table, string measure, string source, double womenInBand, Func<int, int, int, double> expected) => new(
        "Children ever born by age",
        "Age",
        source,
        [
            .. from band in Bands
               let age = ("age", string.Create(CultureInfo.InvariantCulture, $"{band.From}-{band.To - 1}"))
               let all = table.Estimate(measure, age)
               from parity in table.LabelsOf("parity").Index()
               select new ProfileCell(
                   $"{parity.Item} children at {age.Item2}",
                   (band.From + band.To) / 2.0,
                   table.Estimate(measure, age, ("parity", parity.Item)) / all,
                   expected(band.From, band.To, parity.Index),
                   womenInBand),
        ]);
}
