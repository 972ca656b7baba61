using PopSim.Components;
using PopSim.Engine;
using static PopSim.Datasets.StandardColumns;

namespace PopSim.Datasets.Tests;

internal sealed class CustomDatasetTests
{
    private static readonly Day April = new(2020, 4, 1);

    private static readonly DatasetColumn[] OwnColumns =
    [
        DatasetColumn.Text("school", "", new Shout { Marks = 3, CellProbability = 1 }), DatasetColumn.Category("level", "", ["low", "high"]),
        new("grade", ColumnKind.Integer), new("score", ColumnKind.Real), new("bussed", ColumnKind.Boolean), new("since", ColumnKind.Date),
    ];

    [Test]
    public void StandardColumnsFillThemselvesAndTheRestAreSet()
    {
        var world = School((record, age) => record.Set("school", age == 6 ? null : $"École {age}").Set("level", age < 12 ? "low" : "high")
            .Set("grade", age - 8).Set("score", age / 4.0).Set("bussed", age > 9).Set("since", April - age));
        var census = world.Rows("decennial_census").Where(row => row.Number("age") is >= 6 and < 18).ToDictionary(row => row.Id);
        Assert.That(world.Years("school"), Is.EqualTo([2019, 2020]));
        Assert.That(world.Rows("school", 2020).Select(row => row.Id), Is.EquivalentTo(census.Keys));
        foreach (var row in world.Rows("school", 2020))
        {
            var age = (int)row.Number("age");
            Assert.That(StandardColumns.Address.Append(LastName).Append(Age).Where(column => row[column.Name] != census[row.Id][column.Name]), Is.Empty);
            Assert.That(
                (row["school"], row["level"], row.Number("grade"), row.Block["score"].Real(row.Row), row.Number("bussed"), row.Date("since")),
                Is.EqualTo((age == 6 ? null : $"École {age}", age < 12 ? "low" : "high", age - 8L, age / 4.0, age > 9 ? 1L : 0, April - age)));
        }
    }

    [Test]
    public void AStandardColumnCanBeOverridden()
    {
        var rows = School((record, _) => record.Set("last_name", "Withheld").Set("street_name", 123_456_789)).Rows("school");
        Assert.That(rows.Select(row => (row["last_name"], row["street_name"])).Distinct(), Is.EqualTo([("Withheld", "123456789")]));
    }

    [Test]
    public void ItsOwnNoiseComesBackFromTheWorld()
    {
        var generator = new DatasetGenerator(School((record, _) => record.Set("school", "Elm")).Source, "school", new GenerateOptions());
        Assert.That(new Table(generator.Batches(new ArrowBatcher(reuseMemory: false), null, default))["school"].Distinct(), Is.EqualTo(["Elm!!!"]));
    }

    [Test]
    public void RecordsCanBeAddedOnEvents()
    {
        var world = new TestWorld(1_000, new(2020, 3, 1), extra: () => [new Moves()]);
        Assert.That(
            world.Rows("moves").Select(row => (row.Id, row["state"], row["note"])),
            Is.Not.Empty.And.EquivalentTo(world.Rows("events").Where(row => row["event"] == "move")
                .Select(row => (row.Id, row["to_state"], $"on {row.Date("date")}"))));
    }

    [Test]
    public void AWrongCellNamesTheColumn()
    {
        Assert.That(() => School((record, _) => record.Set("grde", 1)), Throws.InstanceOf<PopSimException>().With.Message.Contains("'grade'"));
        Assert.That(() => School((record, _) => record.Set("level", "hihg")), Throws.InstanceOf<PopSimException>().With.Message.Contains("'high'"));
        Assert.That(() => School((record, _) => record.Set("level", 2)), Throws.InstanceOf<PopSimException>().With.Message.Contains("'level'"));
        Assert.That(() => School((record, _) => record.Set("grade", "one")), Throws.InstanceOf<PopSimException>().With.Message.Contains("Integer"));
    }

    [Test]
    public void BuiltInNamesCannotBeTakenOver()
    {
        Assert.That(() => Create(new DatasetSchema("events", SimulantId)), Throws.TypeOf<InputException>().With.Message.Contains("built in"));
        Assert.That(() => Create(new DatasetSchema("own", DatasetColumn.Text("state", ""))), Throws.TypeOf<InputException>()
            .With.Message.Contains("'state'"));

        static void Create(DatasetSchema schema) => TestWorld.Create(null, new Shard(0, 1, 10), extra: [new Pupils(schema, (_, _) => { })]);
    }

    private static TestWorld School(Action<DatasetRecord, int> fill) => new(
        500, new(2021, 2, 1), extra: () =>
            [new Pupils(new DatasetSchema("school", [SimulantId, LastName, Age, .. StandardColumns.Address, Year, .. OwnColumns]), fill)]);

    internal sealed record Shout() : NoiseType("shout")
    {
        public int Marks { get; init; } = 1;

        public override string? Apply(NoiseCell cell, ref Draws draws) => cell.Text + new string('!', Marks);
    }

    internal sealed class Moves : DatasetObserver
    {
        protected override DatasetSchema Schema { get; } = new("moves", SimulantId, State, Ssn, DatasetColumn.Text("note", ""));

        protected override void Setup(ModelBuilder model, DatasetRecorder records) =>
            model.On<PersonMoved>(moved => records.Add(moved.Person).Set("note", $"on {model.Clock.Today}"));
    }

    private sealed class Pupils(DatasetSchema schema, Action<DatasetRecord, int> fill) : DatasetObserver
    {
        protected override DatasetSchema Schema => schema;

        protected override void Setup(ModelBuilder model, DatasetRecorder records)
        {
            var residents = Residents.Of(model);
            records.EachYear(4, 1, today =>
            {
                foreach (var person in residents.People.ActiveRows.Where(person => residents.Age(person, today) is >= 6 and < 18))
                {
                    fill(records.Add(person), residents.Age(person, today));
                }
            });
        }
    }
}
