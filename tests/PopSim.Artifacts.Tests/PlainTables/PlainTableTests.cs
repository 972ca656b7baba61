using PopSim.Engine;

namespace PopSim.Artifacts.Tests;

internal sealed class PlainTableTests
{
    private const string Mortality = "age,sex,education,rate\n0,M,low,0.002\n0,F,low,0.001\n65+,M,low,0.06\n65+,F,low,0.04\n"
        + "0,1,high,0.001\n0,2,high,0.0005\n65+,male,high,0.03\n65+,female,high,0.02\n";

    [Test]
    public void Any_other_category_becomes_an_axis()
    {
        var rates = Lookup("mortality", Mortality, "rate");

        Assert.That(rates.Labels("education"), Is.EqualTo(new[] { "low", "high" }));
        Assert.That(rates.At(("age", 64), ("sex", (int)Sex.Female), ("education", 0)), Is.EqualTo(0.001));
        Assert.That(rates.At(("age", 99), ("sex", (int)Sex.Male), ("education", 1)), Is.EqualTo(0.03));
    }

    [TestCase("age,rate\n15-29,0.08\n30-44,0.05")]
    [TestCase("age,value\n15,0.08\n30,0.05")]
    [TestCase("Age Start;Age End;Rate\n30;45;0,05\n15;30;0,08")]
    public void Nobody_gives_birth_outside_the_ages_of_a_fertility_table(string text)
    {
        var rates = Lookup("fertility", text, "rate");

        Assert.That(new[] { 14, 15, 44, 45, 90 }.Select(age => rates.At(("age", age))), Is.EqualTo(new[] { 0, 0.08, 0.05, 0, 0 }));
    }

    [Test]
    public void Relationships_without_a_row_have_no_share()
    {
        var shares = Lookup("join_relationships", "relationship,proportion\nOpp-sex spouse,0.25\nRoommate,0.75", "share");

        Assert.That(new[] { Relationship.OppositeSexSpouse, Relationship.Roommate,
            Relationship.Sibling }.Select(code => shares.At(("relationship", (int)code))),
            Is.EqualTo(new[] { 0.25, 0.75, 0 }));
    }

    [TestCase("mortality", "age_start,age_end,rate\n0,10,0.1\n15,99,0.2", "no row covers age [10, 15)")]
    [TestCase("mortality", "age,rate\n0,0.1\n0,0.2", "an earlier row also covers")]
    [TestCase("mortality", "age,sex,rate\n0,Male,0.1", "no row covers age [0, 1), sex Female")]
    [TestCase("mortality", "age,rate\n0,5.6\n90,170", "row 3, column rate: '170' is too high")]
    [TestCase("mortality", "age,rate\n0,-1", "row 2, column rate: '-1' is out of range")]
    [TestCase("mortality", "age,race,rate\n0,Whit,0.1", "Did you mean 'White'?")]
    [TestCase("mortality", "age,rate,lower\n0,0.1,0.05", "column lower: '0.05' is a measurement")]
    [TestCase("mortality", "age,qx\n0,0.1", "there is no column 'rate'")]
    [TestCase("mortality", "age_start,rate\n0,0.1", "needs a column 'age_end'")]
    [TestCase("mortality", "age,rate\n", "no rows")]
    [TestCase("employment", "age,share\n16,55", "Divide a percentage by 100")]
    [TestCase("join_relationships", "relationship,share\nSibling,0.5", "sum to 0.5")]
    [TestCase("donor_households", "place,weight\n0,1", "is not a table of rates")]
    [TestCase("../up", "age,rate\n0,1", "cannot name a table")]
    public void A_fault_names_the_file_and_the_fix(string table, string text, string message) =>
        Assert.That(() => Read(table, text), Throws.TypeOf<InputException>().With.Message.Contains("rates.csv").And.Message.Contains(message));

    [TestCase("household_domestic_migration_rates", "household_moves", "rate", 0.156398)]
    [TestCase("individual_domestic_migration_rates", "individual_moves", "join_rate", 0.025418)]
    [TestCase("gq_person_move_relationship_proportions", "gq_move_kinds", "institutional_share", 0.512871)]
    [TestCase("non_reference_person_move_relationship_proportions", "join_relationships", "share", 0.167427)]
    [TestCase("household_emigration_rates", "household_emigration", "rate", 0.0019298232839665406)]
    [TestCase("group_quarters_person_emigration_rates", "gq_emigration", "rate", 0.0051361282799262204)]
    [TestCase("non_reference_person_emigration_rates", "person_emigration", "rate", 0.010249544470602466)]
    [TestCase("income_scipy_lognorm_distribution_parameters", "income", "median", 6136.53)]
    public void The_concept_models_tables_are_known_by_their_columns(string file, string name, string column, double value)
    {
        var table = Read(new RecipeSource("", [TestPaths.RealData($"spec/tables/{file}.csv")]));

        Assert.That(table.Name, Is.EqualTo(name));
        Assert.That(TableAxes.ToLookup(table, column, name).At(
            ("age", 0), ("sex", (int)Sex.Female), ("race", (int)Race.Aian), ("born_in_us", 0), ("state", (int)State.AK),
                ("relationship", (int)Relationship.BiologicalChild)),
            Is.EqualTo(value));
    }

    [TestCase("mortality", Mortality)]
    [TestCase("fertility", "age_start,age_end,year,rate\n15,30,2019,0.08\n30,45,2019,0.05\n15,45,2020-2030,0.06\n")]
    public void A_mutated_table_is_read_or_refused(string table, string text)
    {
        var (read, refused) = Mutations.Try(text, 400, mutated => Read(table, mutated));

        Assert.That(new[] { read, refused }, Is.All.GreaterThan(5));
    }

    private static LookupTable Lookup(string table, string text, string column) => TableAxes.ToLookup(Read(table, text), column, table);

    private static ArtifactTable Read(string table, string text)
    {
        using var folder = new TempFolder();
        return Read(new RecipeSource(table, [folder.Write("rates.csv", text)]));
    }

    private static ArtifactTable Read(RecipeSource source) =>
        PlainTables.Read(PlainTables.Named(source), new BuildContext(new Dictionary<string, IReadOnlyList<string>>(), Artifact.Bundled));
}
