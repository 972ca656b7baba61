using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Datasets.Tests;

internal sealed class WicTests
{
    private const string Wic = "women_infants_and_children";
    private static readonly Day NewYear = new(2020, 1, 1);

    // Everyone passes the income test, which leaves enough people in each cell of the coverage table.
    private static readonly Lazy<TestWorld> Generous =
        new(() => new(120_000, NewYear, "wic_observer: {income_limit: 1e12}", start: new Day(2019, 12, 20)));

    [Test]
    public void WithFullCoverageExactlyTheEligibleAreEnrolled()
    {
        var all = string.Join(", ", Enum.GetNames<Race>().Select(race => $"{race}: {{mothers: 1, infants: 1, age1: 1, age2: 1, age3: 1, age4: 1}}"));
        var world = new TestWorld(20_000, NewYear, $"wic_observer: {{coverage: {{{all}}}}}", start: new Day(2019, 10, 1));
        var people = world.Truth.Residents[NewYear];
        var poor = people.Values.Where(person => !person.InFacility).GroupBy(person => person.Household)
            .Where(members => members.Sum(member => (long)member.Income) < 16_410 + (8_732 * members.Count())).SelectMany(members => members).ToList();
        var carers = poor.Where(person => person.Age(NewYear) == 0).Select(infant => CarerOf(infant, people)).OfType<Person>();
        Assert.That(
            world.Rows(Wic, 2019).Select(row => row.Id).Where(id => !people[id].InFacility),
            Is.EquivalentTo(poor.Where(person => person.Age(NewYear) < 5).Union(carers).Select(person => person.Id)));
    }

    [TestCase("Latino", 0.993, 0.761, 0.568, 0.512, 0.287)]
    [TestCase("Black", 0.909, 0.696, 0.520, 0.469, 0.263)]
    [TestCase("White", 0.671, 0.514, 0.384, 0.346, 0.194)]
    [TestCase("Other", 0.882, 0.676, 0.505, 0.455, 0.255)]
    public void CoverageIsThatOfTheSpecification(string race, params double[] shares)
    {
        var people = Generous.Value.Truth.Residents[NewYear];
        var carers = people.Values.Where(person => person.Age(NewYear) == 0).Select(infant => CarerOf(infant, people)).OfType<Person>().Distinct();
        for (var age = 0; age < shares.Length; age++)
        {
            var eligible = (age == 0 ? carers : people.Values.Where(person => person.Age(NewYear) == age)).Where(person => Group(person.Race) == race)
                .ToList();
            Assert.That(ShareEnrolled(eligible), Statistically.Share(shares[age], eligible.Count), age == 0 ? "mothers" : $"age {age}");
        }
    }

    [TestCase("White", 0.7798)]
    [TestCase("Black", 0.984)]
    public void InfantsAreToppedUpToTheirCoverage(string race, double share)
    {
        var infants = Generous.Value.Truth.Residents[NewYear].Values.Where(person => person.Age(NewYear) == 0 && Group(person.Race) == race).ToList();
        Assert.That(ShareEnrolled(infants), Statistically.Share(share, infants.Count));
    }

    [Test]
    public void AnEnrolledMothersInfantsAreEnrolled()
    {
        var (people, enrolled) = (Generous.Value.Truth.Residents[NewYear], Generous.Value.Rows(Wic).Select(row => row.Id).ToHashSet());
        var infants = people.Values.Where(person => person.Age(NewYear) == 0 && CarerOf(person, people) is { } carer && enrolled.Contains(carer.Id))
            .ToList();
        Assert.That((infants.Count > 500, ShareEnrolled(infants)), Is.EqualTo((true, 1.0)));
    }

    [Test]
    public void ChildrenOfEveryRaceAreEnrolled() => Assert.That(
        Generous.Value.Rows(Wic).Where(row => NewYear.WholeYearsSince(row.Date("date_of_birth")) is >= 1 and <= 4)
            .Select(row => (Race)row.Number("race_ethnicity")).Distinct(),
        Is.EquivalentTo(Enum.GetValues<Race>()));

    [Test]
    public void ClientAndFamilyIdsLastAndMatchNoOtherId()
    {
        var rows = TestWorld.Standard.Rows(Wic);
        var housed = rows.FindAll(row => !TestWorld.Standard.Truth.Residents[new((int)row.Number("year") + 1, 1, 1)][row.Id].InFacility);
        Assert.That(rows.CountBy(row => row.Id).Count(person => person.Value > 1), Is.GreaterThan(20));
        AssertOneToOne(rows, "simulant_id", "client_id");
        AssertOneToOne(housed, "household_id", "family_id");
    }

    private static void AssertOneToOne(List<WorldRow> rows, string truth, string own)
    {
        var pairs = rows.Select(row => (Truth: row.Number(truth), Own: row.Number(own))).Distinct().ToList();
        Assert.That(pairs.Select(pair => pair.Truth).Concat(pairs.Select(pair => pair.Own)).Distinct().Count(), Is.EqualTo(2 * pairs.Count), own);
        Assert.That(pairs.Max(pair => pair.Own), Is.LessThan(1e15));
    }

    private static double ShareEnrolled(List<Person> people) =>
        Generous.Value.Rows(Wic, 2019).Select(row => row.Id).Intersect(people.Select(person => person.Id)).Count() / (double)people.Count;

    private static string Group(Race race) => race is Race.White or Race.Black or Race.Latino ? $"{race}" : "Other";

    private static Person? CarerOf(Person infant, Dictionary<long, Person> people) => new[] { infant.Mother, infant.Guardian1, infant.Guardian2 }
        .Select(id => people.GetValueOrDefault(id ?? 0)).FirstOrDefault(adult => adult?.Household == infant.Household);
}
