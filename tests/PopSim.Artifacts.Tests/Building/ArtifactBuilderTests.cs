using System.Globalization;
using PopSim.Engine;

namespace PopSim.Artifacts.Tests;

internal sealed class ArtifactBuilderTests
{
    private const string RecipeText = """
        data_folder: data
        sources:
          pums: {files: [people*.csv], credit: A survey, license: CC0}
        tables:
          mortality: mortality.csv

        """;

    private TempFolder folder;

    [SetUp]
    public void WriteSources()
    {
        folder = new TempFolder();
        folder.Write("data/people.csv", PumsSamples.People2018);
        folder.Write("data/mortality.csv", "rate\n0.01\n");
    }

    [TearDown]
    public void DeleteSources() => folder.Dispose();

    [Test]
    public void What_is_not_supplied_comes_from_the_bundled_artifact_and_the_manifest_says_so()
    {
        var artifact = Build();
        var tables = artifact.Tables.ToDictionary(table => table.Name);

        Assert.That(artifact.Table("donor_people").Ints("age"), Is.EqualTo(new[] { 33, 41, 43, 0, 29, 31, 24 }));
        Assert.That(artifact.Lookup("mortality", "rate").At(), Is.EqualTo(0.01));
        Assert.That(tables.Keys, Is.EquivalentTo(Artifact.Bundled.Tables.Select(table => table.Name)));
        Assert.That(new[] { "donor_people", "mortality", "streets" }.Select(name => tables[name].Inherited), Is.EqualTo(new[] { false, false, true }));
        Assert.That(artifact.Sources.Where(source => !source.Inherited)
            .Select(source => source.Credit), Is.EqualTo(new[] { "Supplied by the user", "A survey" }));
        Assert.That(artifact.Base, Does.StartWith("the bundled artifact"));
    }

    [TestCase("de-DE")]
    [TestCase("tr-TR")]
    public void The_artifact_does_not_depend_on_the_culture(string culture)
    {
        var expected = File.ReadAllText(Path.Combine(Build().Folder, Manifest.FileName));
        CultureInfo.CurrentCulture = new CultureInfo(culture);

        Assert.That(File.ReadAllText(Path.Combine(Build().Folder, Manifest.FileName)), Is.EqualTo(expected));
    }

    [Test]
    public void A_failed_or_cancelled_build_leaves_the_old_artifact_whole()
    {
        var before = Build();
        Assert.That(() => Build(new CancellationToken(canceled: true)), Throws.InstanceOf<OperationCanceledException>());
        folder.Write("data/mortality.csv", "rate\nhigh\n");
        Assert.That(() => Build(), Throws.TypeOf<InputException>());

        var after = Artifact.Open(before.Folder);
        Assert.That(after.Checksum, Is.EqualTo(before.Checksum));
        Assert.That(after.Tables.Select(after.VerifiedPath).ToList(), Is.Not.Empty);
        Assert.That(Directory.GetDirectories(folder.Root).Select(Path.GetFileName), Is.EquivalentTo(new[] { "data", "out" }));
    }

    [TestCase("thesis.txt")]
    [TestCase("manifest.json")]
    public void A_folder_that_holds_other_files_is_never_overwritten(string name)
    {
        var other = folder.Write($"out/{name}", "{}");

        Assert.That(() => Build(), Throws.TypeOf<InputException>().With.Message.Contains("not overwritten"));
        Assert.That(File.ReadAllText(other), Is.EqualTo("{}"));
    }

    [Test]
    public void An_empty_folder_is_filled()
    {
        Directory.CreateDirectory(folder["out"]);

        Assert.That(Build().Table("donor_households").RowCount, Is.EqualTo(4));
    }

    [Test]
    public void Rebuilding_one_step_keeps_the_other_tables()
    {
        var before = Build();
        folder.Write("data/people.csv", PumsSamples.People2018.Replace(",41,", ",42,"));
        var recipe = RecipeFile.Read(folder["recipe.yaml"]) with { Tables = [] };

        var after = new ArtifactBuilder(recipe) { Only = ["pums"] }.Build(before.Folder);

        Assert.That(after.Table("donor_people").Ints("age"), Does.Contain(42));
        Assert.That(after.Lookup("mortality", "rate").At(), Is.EqualTo(0.01));
        Assert.That(after.Sources.Select(source => source.Name), Is.EqualTo(before.Sources.Select(source => source.Name)));
    }

    [Test]
    public void Every_problem_of_a_recipe_is_listed_with_its_line()
    {
        var path = folder.Write("recipe.yaml", "sources:\n  pumz: data/people.csv\n  pums: data/peple.csv\ntable: {}\n");

        var problems = Assert.Throws<InputException>(() => RecipeFile.Read(path))!.Problems;

        Assert.That(problems, Has.Count.EqualTo(3));
        Assert.That(problems, Has.One.Contains("recipe.yaml:2: unknown key 'pumz'. Did you mean 'pums'?"));
        Assert.That(problems, Has.One.Contains("Did you mean 'people.csv'?"));
    }

    [Test]
    public void A_source_that_no_step_can_use_is_refused() => Assert.That(
        () => new ArtifactBuilder(new Recipe([new("national_pums", [folder["data/people.csv"]])], [])).Build(folder["out"]),
        Throws.TypeOf<InputException>().With.Message.Contains("only together with detailed_pums"));

    [Test]
    public void A_mutated_recipe_is_read_or_refused()
    {
        var (read, refused) = Mutations.Try(RecipeText, 500, text => RecipeFile.Read(folder.Write("recipe.yaml", text)));

        Assert.That(new[] { read, refused }, Is.All.GreaterThan(10));
    }

    [Test]
    [Category("Slow")]
    public void The_recipe_reproduces_the_bundled_artifact()
    {
        var recipe = RecipeFile.Read(Path.Combine(TestPaths.Repository, "artifacts", "us.recipe.yaml"), Path.GetDirectoryName(TestPaths.RealData("data")));

        var rebuilt = new ArtifactBuilder(recipe).Build(folder["out"]);

        // Contents are compared, since another version of Parquet may encode them differently.
        static bool Same(ArtifactTable a, ArtifactTable b) =>
            a.ColumnNames.SequenceEqual(b.ColumnNames)
                && a.Columns.Zip(b.Columns).All(pair => pair.First.Values.Cast<object>().SequenceEqual(pair.Second.Values.Cast<object>()));
        string[] names = [.. rebuilt.Tables.Select(table => table.Name)];
        Assert.That(names, Is.EqualTo(Artifact.Bundled.Tables.Select(table => table.Name)));
        Assert.That(names.Where(name => !Same(rebuilt.Table(name), Artifact.Bundled.Table(name))), Is.Empty);
    }

    private Artifact Build(CancellationToken cancellation = default) =>
        new ArtifactBuilder(RecipeFile.Read(folder.Write("recipe.yaml", RecipeText))).Build(folder["out"], cancellation: cancellation);
}
