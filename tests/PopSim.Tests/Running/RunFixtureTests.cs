using PopSim.Datasets;

namespace PopSim.Tests;

/// <summary>A run folder in format 1, which every later version must open. Never write it again; add a fixture for each new format.</summary>
/// <remarks>It came from <c>popsim run --population 40 --end 2020-06-01 --datasets decennial_census --format csv</c>.</remarks>
public class RunFixtureTests
{
    private static readonly string Fixture = Path.Combine(TestPaths.Repository, "tests", "PopSim.Tests", "Fixtures", "run-format-1");

    [Test]
    public void The_folder_opens()
    {
        var run = Run.Open(Fixture);
        var summary = run.Summarize();
        Assert.That((summary.Population, summary.End), Is.EqualTo((40, new DateOnly(2020, 6, 1))));
        Assert.That(run.Files.FinishedStamp(0)?.PersonSteps, Is.EqualTo(summary.PersonSteps));
        Assert.That(run.Spec.Check().Components, Does.Contain("Mortality"));
    }

    [Test]
    public void Its_world_still_gives_its_census()
    {
        using var folder = new TempFolder();
        Run.Open(Fixture).Generate("decennial_census").Write(folder["census.csv"]);
        Assert.That(
            File.ReadAllLines(folder["census.csv"]),
            Is.EqualTo(File.ReadAllLines(Path.Combine(Fixture, "datasets", "decennial_census", "decennial_census_2020.csv"))).And.Length.GreaterThan(30));
    }

    // Resuming would insist on the artifact of the day, so the checkpoint is loaded directly.
    [Test]
    public void Its_checkpoint_loads_and_goes_on()
    {
        var run = RunFolder.Open(Fixture);
        using var checkpoint = ShardFile.TryOpen(run.CheckpointPath(0))!;
        var simulation = SpecModel.Create(StoredSpec.Of(run)).CreateSimulation(0, RunOutputs.Services(Stream.Null));
        simulation.Load(checkpoint.Body);
        Assert.That((simulation.Clock.Today, simulation.RowSteps), Is.EqualTo((run.Record.End, run.Record.PersonSteps)));

        simulation.RunUntil(run.Record.End + 365);
        Assert.That(simulation.CheckInvariants().SelectMany(invariant => invariant.Violations), Is.Empty);
    }
}
