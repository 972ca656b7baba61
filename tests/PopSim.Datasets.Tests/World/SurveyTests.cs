using PopSim.Artifacts;
using PopSim.Engine;
using PopSim.Observers;

namespace PopSim.Datasets.Tests;

internal sealed class SurveyTests
{
    private const string Acs = "american_community_survey";
    private static readonly Day April = new(2020, 4, 15);

    private static TestWorld World => TestWorld.Standard;

    [Test]
    public void TheCpsIsScaledToThePopulation()
    {
        // 60,000 a month of the nation's 130.9 million households and people in group quarters, for 28 months.
        var units = World.Truth.Residents[April].Values.DistinctBy(UnitOf).Count();
        Assert.That(Interviews(World.Rows("current_population_survey").Select(row => (row.Number("household_id"), row.Date("survey_date")))),
            Statistically.Count(28.0 * units * 60_000 / 130.9e6));
    }

    [Test]
    public void AWaveShowsWholeHouseholdsAsTheyWereThatDay()
    {
        var (truth, wave) = (World.Truth.Residents[April], World.Rows(Acs, 2020).FindAll(row => row.Date("survey_date") == April));
        var units = wave.Select(row => UnitOf(truth[row.Id])).ToHashSet();
        Assert.That(
            wave.Select(row => (row.Id, row.Number("household_id"), row["last_name"], (int)row.Number("age"), (State)row.Number("state"),
                (Relationship)row.Number("relationship_to_reference_person"))),
            Is.EquivalentTo(truth.Values.Where(p => units.Contains(UnitOf(p)))
                .Select(p => (p.Id, p.Household, p.LastName, p.Age(April), p.State, p.Relationship))));
    }

    [Test]
    public void EachStateHasItsShareToWithinOneUnit()
    {
        var world = Survey(20_000, "sample_rate: 0.1, day_of_month: 1", new(2019, 1, 1));
        var (truth, sampled) = (world.Truth.Residents[new(2019, 1, 1)].Values, world.Rows("own").Select(row => row.Id).ToHashSet());
        foreach (var state in truth.DistinctBy(UnitOf).GroupBy(person => person.State))
        {
            Assert.That(state.Count(person => sampled.Contains(person.Id)), Is.EqualTo(0.1 * state.Count()).Within(1), $"{state.Key}");
        }
    }

    [Test]
    public void GroupQuartersAreSampledPersonByPerson()
    {
        // The reference model has one facility of each type, so taking one whole would show at once.
        var world = new TestWorld(20_000, new(2019, 1, 1), TestWorld.ReferenceSettings() + "\n  acs_observer: {sample_rate: 0.2, day_of_month: 1}");
        var residents = world.Truth.Residents[new(2019, 1, 1)].Values.Where(person => person.InFacility).CountBy(person => person.Housing).ToList();
        var sampled = world.Rows(Acs).CountBy(row => (HousingType)row.Number("housing_type")).ToDictionary();
        Assert.That(residents, Has.Count.EqualTo(6));
        residents.ForEach(
            type => Assert.That(sampled.GetValueOrDefault(type.Key) / (double)type.Value, Statistically.Share(0.2, type.Value), $"{type.Key}"));
    }

    [Test]
    public void TheReserveDoublesTheSampleWithOtherHouseholds()
    {
        var (single, doubled) = (World.Rows(Acs, 2020), World.Rows(Acs, 2020, doubled: true));
        Assert.That(doubled.Select(row => row.ToString()).ToHashSet().IsSupersetOf(single.Select(row => row.ToString())));
        Assert.That(doubled.DistinctBy(row => row.Key).Count(), Is.EqualTo(doubled.Count));
        Assert.That(Count(doubled) - Count(single), Statistically.Near(Count(single), Math.Sqrt(2 * Count(single))));

        static int Count(List<WorldRow> rows) => Interviews(rows.Select(row => (row.Number("household_id"), row.Date("survey_date"))));
    }

    [TestCase("[mail]", Race.White, 0.625, Race.Latino, 0.259)]
    [TestCase("[mail, telephone]", Race.Black, 0.448, Race.Asian, 0.624)]
    [TestCase("[mail, telephone, personal_visit]", Race.Latino, 1, Race.MultiracialOrOther, 1)]
    public void ResponseDependsOnModeAndRace(string modes, Race first, double firstShare, Race second, double secondShare)
    {
        var world = Survey(15_000, $"sample_rate: 1, day_of_month: 1, modes: {modes}", new(2019, 1, 1));
        var (everyone, answers) = (world.Truth.Residents[new(2019, 1, 1)].Values, world.Rows("own"));
        foreach (var (race, share) in new[] { (first, firstShare), (second, secondShare) })
        {
            var asked = everyone.Count(person => person.Race == race);
            Assert.That(answers.Count(row => row.Number("race_ethnicity") == (int)race) / (double)asked, Statistically.Share(share, asked), $"{race}");
        }
    }

    [Test]
    public void APanelKeepsItsHouseholdsUntilItIsRedrawn()
    {
        var world = Survey(5_000, "sample_rate: 0.2, longitudinal: true, panel_waves: 3, interval_months: 2, start: 2019-02-01, end: 2019-11-30",
            new(2020, 3, 1));
        var waves = world.Rows("own").Where(row => row["housing_type"] == "Household")
            .GroupBy(row => row.Date("survey_date"), row => row.Number("household_id")).ToList();
        Assert.That(waves.Select(wave => $"{wave.Key}"), Is.EqualTo(["2019-02-15", "2019-04-15", "2019-06-15", "2019-08-15", "2019-10-15"]));
        Assert.That(world.Years("own"), Is.EqualTo([2019]));
        Assert.That(waves[2].Except(waves[0]), Is.Empty);
        Assert.That(waves[2].Distinct().Count(), Is.GreaterThan(0.95 * waves[0].Distinct().Count()));
        Assert.That(waves[3].Intersect(waves[0]).Count(), Is.LessThan(0.5 * waves[0].Distinct().Count()));
    }

    [Test]
    public void RepeatedWavesOverlapOnlyByChance()
    {
        var waves = World.Rows(Acs).Where(row => row["housing_type"] == "Household")
            .GroupBy(row => row.Date("survey_date"), row => row.Number("household_id")).ToList();
        var again = waves.Zip(waves.Skip(1)).Sum(pair => pair.First.Intersect(pair.Second).Count());
        Assert.That(again, Is.LessThan(3 * 0.02 * waves.Sum(wave => wave.Distinct().Count())));
    }

    [TestCase("own", "modes: [telephone]", "own_observer.modes must be [mail]")]
    [TestCase("own", "modes: []", "own_observer.modes must be [mail]")]
    [TestCase("own", "start: 2021-01-01, end: 2020-01-01", "before its start")]
    [TestCase("own", "panel_waves: 2", "longitudinal")]
    [TestCase("own", "response: {white: {mail: 0.95}}", "more than 1 for White")]
    [TestCase("../Own", "", "cannot name a survey")]
    [TestCase("wic", "", "built-in")]
    [TestCase("population", "", "built-in")]
    public void BadSurveysAreRefusedEvenWithoutAJournal(string name, string settings, string message) => Assert.That(
        () => TestWorld.Create(null, new Shard(0, 1, 10), $"own_observer: {{{settings}}}", [new HouseholdSurveyObserver(name)]),
        Throws.TypeOf<InputException>().With.Message.Contains(message));

    private static TestWorld Survey(int size, string settings, Day end) =>
        new(size, end, $"own_observer: {{{settings}}}", extra: () => [new HouseholdSurveyObserver("own")]);

    private static long UnitOf(Person person) => person.InFacility ? -person.Id : person.Household;

    private static int Interviews(IEnumerable<(long Household, Day Date)> visits) => visits.Distinct().Count();
}
