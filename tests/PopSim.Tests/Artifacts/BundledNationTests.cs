using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Tests;

/// <summary>The default model against the figures that the bundled artifact was calibrated to.</summary>
internal sealed class BundledNationTests
{
    private const int People = 1_000_000;
    private const int Shards = 10;

    [Test]
    [Category("Slow")]
    public void A_million_people_match_the_estimates_of_2019_and_the_survey_of_2024()
    {
        var survey = Headcount.OfPums(Directory.GetFiles(TestPaths.RealData("data/pums/2024"), "p_*"));
        var nation = CensusEstimates.ReadNation(TestPaths.RealData("data/targets/nc-est2019-agesex-res.csv"));
        var rebased = CensusEstimates.ReadNation(TestPaths.RealData("data/targets/nc-est2024-agesex-res.csv"));
        var states = CensusEstimates.ReadStates(TestPaths.RealData("data/targets/NST-EST2020-ALLDATA.csv"));
        var (first, later) = (new Headcount(), new Headcount());
        for (var shard = 0; shard < Shards; shard++)
        {
            var simulation = InteractiveSimulation.Start(Spec.Load().With("population.population_size", People)
                .With("population.shard_size", People / Shards), shard);
            simulation.RunUntil(new Day(2019, 7, 1));
            first.Add(simulation);
            simulation.RunUntil(new Day(2024, 7, 1));
            later.Add(simulation);
        }

        var scale = Artifact.Bundled.Table("places").Doubles("population").Sum() / People;
        (Sex Sex, int Start)[] Groups(int under) =>
            [.. Enum.GetValues<Sex>().SelectMany(sex => Enumerable.Range(0, under / 5).Select(group => (sex, group * 5)))];
        double AgeRatio(Headcount count, NationEstimates estimates, int year, (Sex Sex, int Start) group) =>
            scale * count.Count("age_sex", Headcount.AgeSex(group.Start, group.Sex)) / Enumerable.Range(group.Start, 5)
                .Sum(age => estimates.People(year, group.Sex, age));

        using (Assert.EnterMultipleScope())
        {
            Assert.That(WorstPercent("2019", Groups(85), group => AgeRatio(first, nation, 2019, group)), Is.LessThan(3));
            Assert.That(WorstPercent("2019", Enum.GetValues<State>().Where(state => states.People(2019, state) > 2e6),
                state => scale * first.Count("state", (int)state) / states.People(2019, state)), Is.LessThan(5));
            Assert.That(first.PointsFrom(survey, "size"), Is.LessThan(2));
            Assert.That(later.PointsFrom(survey, "race"), Is.LessThan(1.5));
            Assert.That(later.PointsFrom(survey, "born_in_us"), Is.LessThan(1.5));
            Assert.That(WorstPercent("2024", Groups(80), group => AgeRatio(later, rebased, 2024, group)), Is.LessThan(6));
        }
    }

    [TestCase(State.HI)]
    [TestCase(State.MS)]
    [TestCase(State.ME)]
    public void A_state_starts_with_its_own_mix_of_races(State state)
    {
        var survey = Headcount.OfPums([TestPaths.RealData($"data/pums/2024/p_{state.Fips():D2}.parquet")]);

        var start = Headcount.Of(InteractiveSimulation.Start(Spec.Load().With("population.state", state.ToString())));

        Assert.That(start.Values("state"), Is.EqualTo(new[] { (int)state }));
        Assert.That(start.PointsFrom(survey, "race"), Is.LessThan(4));
    }

    private static double WorstPercent<T>(string year, IEnumerable<T> groups, Func<T, double> ratio)
    {
        var (group, percent) = groups.Select(group => (group, Percent: 100 * (ratio(group) - 1))).MaxBy(gap => Math.Abs(gap.Percent));
        TestContext.Out.WriteLine(FormattableString.Invariant($"{year}: largest gap {percent:F2}%, for {group}"));
        return Math.Abs(percent);
    }
}
