namespace PopSim.Tests;

/// <summary>Runs from artifacts that the tool builds from the Census Bureau's own files.</summary>
internal sealed class SurveyArtifactTests
{
    private const string Wyoming2018 = "data/pums/2018/csv_pwy.zip";
    private const string Wyoming2021 = "data/pums/2021/psam_p56.csv.gz";

    [Test]
    public void A_run_starts_with_the_asked_size_and_the_files_weighted_shares()
    {
        const int people = 200_000;
        var files = Directory.GetFiles(TestPaths.RealData("data/pums/2018"), "*.zip");
        using var folder = new TempFolder();
        Assert.That(Cli.Run(["artifact", "build", "--pums", .. files, "-o", folder["artifact"]]).ExitCode, Is.Zero);

        var start = Headcount.Of(InteractiveSimulation.Start(
            Spec.Load().With("input_data.artifact_path", folder["artifact"]).With("population.population_size", people).With("population.shard_size", people)));

        // Members of a household are alike, so the independent draws are the households.
        var survey = Headcount.OfPums(files, byHouseholdWeight: true);
        Assert.That(start.People, Is.EqualTo(people));
        using (Assert.EnterMultipleScope())
        {
            foreach (var trait in (string[])["age_sex", "race", "born_in_us", "relationship", "size"])
            {
                start.PointsFrom(survey, trait);
                foreach (var value in survey.Values(trait))
                {
                    Assert.That(start.Share(trait, value), Statistically.Share(survey.Share(trait, value), start.Total("size")), $"{trait} {value}");
                }
            }
        }

        TestContext.Out.WriteLine("Against person weights:");
        var byPersonWeight = Headcount.OfPums(files);
        Array.ForEach(["age_sex", "race", "born_in_us", "relationship"], trait => start.PointsFrom(byPersonWeight, trait));
    }

    [TestCase(Wyoming2018)]
    [TestCase(Wyoming2021)]
    [TestCase(Wyoming2018, Wyoming2021)]
    public void Wyoming_builds_and_runs(params string[] files)
    {
        using var folder = new TempFolder();
        Assert.That(Cli.Run(["artifact", "build", "--pums", .. files.Select(TestPaths.RealData), "-o", folder["artifact"]]).ExitCode, Is.Zero);
        var simulation = InteractiveSimulation.Start(Spec.Load().With("input_data.artifact_path", folder["artifact"])
            .With("population.population_size", 5000));

        simulation.RunUntil(new Engine.Day(2025, 1, 1));

        var count = Headcount.Of(simulation);
        Assert.That(count.Values("state"), Is.EqualTo(new[] { (int)Artifacts.State.WY }));
        Assert.That(count.People, Is.InRange(4750, 5500));
        Assert.That(simulation.CheckInvariants().SelectMany(invariant => invariant.Violations), Is.Empty);
    }
}
