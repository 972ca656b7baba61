using PopSim.Artifacts;
using PopSim.Components;
using PopSim.Engine;

namespace PopSim.Datasets.Tests;

internal sealed class CensusAndTruthTests
{
    private static readonly Day CensusDay = new(2020, 4, 1);

    private static TestWorld World => TestWorld.Standard;

    [Test]
    public void EachDatasetHasTheYearsThatItsDatesImply()
    {
        var years = World.Source.Datasets.Select(dataset => $"{dataset.Name} {string.Join(' ', World.Source.Years(dataset))}");
        string[] expected =
        [
            "decennial_census 2020", "american_community_survey 2019 2020 2021", "current_population_survey 2019 2020 2021",
            "women_infants_and_children 2019 2020",
            "taxes_w2_and_1099 2019 2020", "taxes_1040 2019 2020", "social_security 2019 2020 2021", "population 2019 2020", "events 2019 2020 2021",
        ];
        Assert.That(years, Is.EquivalentTo(expected));
    }

    [TestCase(2020, 3, 31, "decennial_census", "")]
    [TestCase(2020, 4, 1, "decennial_census", "2020")]
    [TestCase(2020, 4, 14, "taxes_1040", "")]
    [TestCase(2020, 1, 1, "taxes_w2_and_1099", "2019")]
    [TestCase(2020, 1, 1, "events", "2019")]
    [TestCase(2020, 1, 14, "current_population_survey", "2019")]
    [TestCase(2020, 1, 15, "current_population_survey", "2019 2020")]
    public void TheEndDateHasAMorning(int year, int month, int day, string dataset, string years) =>
        Assert.That(string.Join(' ', new TestWorld(20, new Day(year, month, day)).Years(dataset)), Is.EqualTo(years));

    [Test]
    public void TheCensusShowsEveryResidentAsTheyWereOnCensusDay()
    {
        var seen = World.Rows("decennial_census").Select(row => (
            row.Id, row.Number("household_id"), row["first_name"], row["middle_initial"], row["last_name"], row.Date("date_of_birth"),
            (int)row.Number("age"),
            (Sex)row.Number("sex"), (Race)row.Number("race_ethnicity"), (State)row.Number("state"), (HousingType)row.Number("housing_type"),
            (Relationship)row.Number("relationship_to_reference_person"), row.NumberOrNull("guardian_1"), row.NumberOrNull("guardian_2")).ToString());
        var expected = World.Truth.Residents[CensusDay].Values.Select(p => (
            p.Id, p.Household, p.FirstName, p.MiddleName[..1], p.LastName, p.BirthDate, p.Age(CensusDay),
            p.Sex, p.Race, p.State, p.Housing, p.Relationship, p.Guardian1, p.Guardian2).ToString());
        Assert.That(seen.Order(StringComparer.Ordinal), Is.EqualTo(expected.Order(StringComparer.Ordinal)));
    }

    [Test]
    public void AHouseholdHasOneWholeAddress()
    {
        string[] columns = ["street_number", "street_name", "city", "zipcode"];
        var households = World.Rows("decennial_census").ToLookup(row => row.Number("household_id"));
        Assert.That(households.Count(rows => rows.DistinctBy(row => string.Join('|', columns.Select(column => row[column]))).Count() > 1), Is.Zero);
        Assert.That(households.Count(rows => columns.Any(column => rows.First()[column] is null)), Is.Zero);
    }

    [Test]
    public void CopiedCellsComeFromAHousemateAndNeverFromGroupQuarters()
    {
        var wrong = World.Rows("decennial_census").GroupBy(row => row.Number("household_id")).Sum(rows => rows.Count(row =>
            row["housing_type"] != "Household" || rows.Count() == 1
                ? row["copy_age"] is not null
                : !rows.Any(other => other.Id != row.Id && other["age"] == row["copy_age"] && other["date_of_birth"] == row["copy_date_of_birth"])));
        Assert.That(wrong, Is.Zero);
    }

    [Test]
    public void ThePopulationIsTheTruthOfJuly()
    {
        var seen = World.Rows("population", 2020).Select(row => (
            row.Id, row["middle_name"], row.NumberOrNull("ssn"), row.NumberOrNull("itin"), row.Number("income"),
            row.NumberOrNull("employer_id") is not null,
            row.NumberOrNull("partner_id"), row.NumberOrNull("mother_id"), row["marital_status"] == "Married").ToString());
        var expected = World.Truth.Residents[new(2020, 7, 1)].Values.Select(p => (
            p.Id, p.MiddleName, p.HasSsn ? p.TaxId : (int?)null, p.HasSsn ? null : (int?)p.TaxId, p.Income, p.Income > 0, p.Partner, p.Mother,
            p.IsMarried).ToString());
        Assert.That(seen.Order(StringComparer.Ordinal), Is.EqualTo(expected.Order(StringComparer.Ordinal)));
    }

    [Test]
    public void ThePopulationGainsReportedTraits()
    {
        var rows = new TestWorld(300, new(2019, 7, 1), extra: () => [new ReportsTraits()]).Rows("population");
        Assert.That(rows[0].Block.Dataset.Columns.TakeLast(4).Select(column => $"{column.Name} {column.Kind}"),
            Is.EqualTo(["twin_sex Category", "negative_half_age Real", "adult_debt Integer", "crowded Boolean"]));
        var sizes = rows.CountBy(row => row.Number("household_id")).ToDictionary();
        foreach (var row in rows)
        {
            var age = row.Number("age");
            Assert.That(row["twin_sex"], Is.EqualTo(row["sex"]));
            Assert.That(row.Block["negative_half_age"].Real(row.Row), Is.EqualTo(age / -2.0));
            Assert.That(row.NumberOrNull("adult_debt"), Is.EqualTo(age < 18 ? null : -age));
            Assert.That(row.Number("crowded"), Is.EqualTo(sizes[row.Number("household_id")] > 3 ? 1 : 0));
        }
    }

    [Test]
    public void EventsAreTheMilestonesOnTheirDates() => Assert.That(
        World.Rows("events").Select(row => (row.Id, row.Date("date"), row["event"]).ToString()).Order(StringComparer.Ordinal),
        Is.EqualTo(World.Truth.Milestones.Select(each => each.ToString()).Order(StringComparer.Ordinal)));

    [Test]
    public void StatesOfEventsLeadFromOneYearsPopulationToTheNext()
    {
        var states = World.Truth.Residents[new(2020, 1, 1)].ToDictionary(pair => pair.Key, pair => (long)pair.Value.State);
        var broken = 0;
        foreach (var row in World.Rows("events", 2020))
        {
            broken += row.NumberOrNull("from_state") is { } from && !(states.Remove(row.Id, out var held) && held == from) ? 1 : 0;
            broken += row.NumberOrNull("to_state") is { } to && !states.TryAdd(row.Id, to) ? 1 : 0;
        }

        Assert.That(broken, Is.Zero);
        Assert.That(states.OrderBy(pair => pair.Key), Is.EqualTo(
            World.Truth.Residents[new(2021, 1, 1)].ToDictionary(pair => pair.Key, pair => (long)pair.Value.State).OrderBy(pair => pair.Key)));
    }

    [Test]
    public void KeysAreDistinctWithinADatasetAndYear()
    {
        foreach (var (dataset, year) in TestWorld.Everything(World.Source).Parts)
        {
            var rows = World.Rows(dataset.Name, year);
            Assert.That(rows.DistinctBy(row => row.Key).Count(), Is.EqualTo(rows.Count), $"{dataset.Name} {year}");
        }
    }

    [Test]
    public void APersonsRecordsAreTheirRowsOfTheWholeDatasets()
    {
        var person = World.Rows("events", 2019).First(row => row["event"] == "marriage").Id;
        var expected = World.Source.Datasets.SelectMany(dataset => World.Rows(dataset.Name)).Where(row => row.Id == person).Select(row => row.ToString());
        var found = World.Source.RecordsOf(person, new RecordPool()).SelectMany(block => TestWorld.RowsOf([block])).Where(row => row.Id == person);
        Assert.That(found.Select(row => row.ToString()), Is.EquivalentTo(expected));
    }

    [Test]
    public void AHistoryFollowsAMotherAndHerChild()
    {
        var birth = World.Rows("events", 2019).First(row => row["event"] == "birth");
        var child = World.Source.History(birth.Id);
        var mother = World.Source.History(child.Snapshots[0].Mother!.SimulantId);
        Assert.That((child.Events[0].Name, child.Events[0].Date), Is.EqualTo(("birth", child.Snapshots[0].BirthDate)));
        Assert.That(mother.Children.Select(each => each.SimulantId), Does.Contain(birth.Id));
        var (census, snapshot) =
            (World.Rows("decennial_census").Single(row => row.Id == mother.SimulantId), mother.Snapshots.Single(each => each.Date == CensusDay));
        Assert.That(snapshot.Address, Does.StartWith($"{census["street_number"]} {census["street_name"]}")
            .And.EndWith($"{census["state"]} {census["zipcode"]}"));
    }

    [TestCase(5)]
    [TestCase(123_456_789_012_345)]
    public void AnUnknownPersonIsBadInput(long id) =>
        Assert.That(() => World.Source.History(id), Throws.TypeOf<InputException>().With.Message.Contains($"{id}"));

    private sealed class ReportsTraits : Component
    {
        protected override void Setup(ModelBuilder model)
        {
            var residents = Residents.Of(model);
            Report(new(People.Table, "twin_sex", TraitKind.Category, (person, _) => (int)residents.Sex[person]) { Labels = Labels.Of<Sex>() });
            Report(new(People.Table, "negative_half_age", TraitKind.Number, (person, day) => residents.Age(person, day) / -2.0));
            Report(new(People.Table, "adult_debt", TraitKind.WholeNumber,
                (person, day) => residents.Age(person, day) is >= 18 and var age ? -age : double.NaN));
            Report(new(Homes.Table, "crowded", TraitKind.Flag, (household, _) => residents.Size[household] > 3 ? 1 : 0));

            void Report(Trait trait) => model.Provide(trait with { Reported = true });
        }
    }
}
