namespace PopSim.Datasets.Tests;

internal sealed class SocialSecurityTests
{
    private const string Ssa = "social_security";

    private static TestWorld World => TestWorld.Standard;

    [Test]
    public void EveryHolderHasOneCreationAndNobodyElseAny()
    {
        var creations = Events("creation").ToDictionary(row => row.Id, row => row.Number("ssn"));
        var people = World.Truth.Residents[new(2021, 4, 15)].Values;
        Assert.That(people.Count(person => creations.GetValueOrDefault(person.Id) != (person.HasSsn ? person.TaxId : 0)), Is.Zero);
        Assert.That(creations.Values.Distinct().Count(), Is.EqualTo(creations.Count));
    }

    [Test]
    public void ANumberIsCreatedAtBirthOnArrivalOrWhenAnItinGivesWay()
    {
        var start = World.Truth.Residents[new(2019, 1, 1)];
        var arrivals = World.Truth.Milestones.Where(each => each.Name == "immigration").ToLookup(each => each.Person, each => each.Date);
        var causes = Events("creation").CountBy(row =>
            row["event_date"] == row["date_of_birth"] ? "birth"
            : arrivals[row.Id].Contains(row.Date("event_date")) ? "arrival"
            : start.GetValueOrDefault(row.Id)?.HasSsn == false || arrivals[row.Id].Any(date => date < row.Date("event_date")) ? "gained"
            : "unexplained");
        Assert.That(causes.Select(cause => cause.Key), Is.EquivalentTo(["birth", "arrival", "gained"]));
    }

    [TestCase("death")]
    [TestCase("name_change")]
    public void HoldersEventsAreRecordedOnTheirDay(string type)
    {
        var issued = Events("creation").ToDictionary(row => row.Id, row => row.Date("event_date"));
        var expected = World.Truth.Milestones.Where(each => each.Name == type && issued.TryGetValue(each.Person, out var since) && since <= each.Date);
        Assert.That(Events(type).Select(row => (row.Id, row.Date("event_date"))),
            Is.Not.Empty.And.EquivalentTo(expected.Select(each => (each.Person, each.Date))));
    }

    [Test]
    public void ACreationKeepsTheOldSurnameAndANameChangeShowsTheNew()
    {
        var (before, after) = (World.Truth.Residents[new(2019, 1, 1)], World.Truth.Residents[new(2021, 4, 15)]);
        var latest = Events("name_change").GroupBy(row => row.Id).Select(rows => rows.Last()).Where(row => after.ContainsKey(row.Id));
        Assert.That(latest.Count(row => row["last_name"] != after[row.Id].LastName), Is.Zero);
        Assert.That(Events("creation")
            .Count(row => before.GetValueOrDefault(row.Id) is { HasSsn: true } person && person.LastName != row["last_name"]), Is.Zero);
    }

    [Test]
    public void EventIdsAreUniqueAcrossShardsAndYearsAndInNoOrder()
    {
        var ids = World.Rows(Ssa).ConvertAll(row => row.Number("event_id"));
        Assert.That(ids.Distinct().Count(), Is.EqualTo(ids.Count));
        Assert.That(ids.Zip(ids.Skip(1)).Count(pair => pair.First < pair.Second) / (double)ids.Count, Statistically.Share(0.5, ids.Count));
    }

    [Test]
    public void ALaterYearHoldsOnlyItsOwnEvents() =>
        Assert.That(World.Rows(Ssa, 2020).Select(row => row.Date("event_date").Year).Distinct(), Is.EqualTo([2020]));

    [Test]
    public void WithoutNameChangesTheEventTypesArePseudopeoples() => Assert.That(
        new TestWorld(10, new(2019, 2, 1), "ssa_observer: {name_changes: false}").Rows(Ssa)[0].Block["event_type"].Definition.Options,
        Is.EqualTo(["creation", "death"]));

    private static List<WorldRow> Events(string type) => World.Rows(Ssa).FindAll(row => row["event_type"] == type);
}
