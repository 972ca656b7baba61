using System.Diagnostics;
using System.Globalization;
using PopSim.Datasets;
using PopSim.Engine;

namespace PopSim.Tests;

/// <summary>Runs the projects under examples, which the build of these tests compiles.</summary>
public class ExampleTests
{
    private static string PathOf(string relativePath) => Path.Combine(TestPaths.Repository, "examples", relativePath);

    [Test]
    public void The_disease_multiplies_the_mortality_of_the_ill_alone()
    {
        var simulation = InteractiveSimulation.Start(Spec.Load(PathOf("Disease/model.yaml")));
        simulation.RunUntil(new Day(2021, 1, 1));
        var mortality = simulation.Model.Hazard("mortality");
        var people = simulation.Population("disease").Rows.Select(row => (Row: (int)row[0], Ill: (string)row[1] == "Ill")).ToList();
        Assert.That(
            people.Select(person => mortality.RateOf(person.Row, simulation.Today)),
            Is.EqualTo(people.Select(person => mortality.BaseRateOf(person.Row, simulation.Today) * (person.Ill ? 4 : 1))));

        // The share ill in the chain healthy -> ill -> recovered. Excess deaths take about 4% of it, well inside the tolerance.
        var (onset, recovery, years) = (0.03, 0.1, 2);
        var expected = onset / (recovery - onset) * (Math.Exp(-onset * years) - Math.Exp(-recovery * years));
        var starters = people.FindAll(person => person.Row < 10_000);
        Assert.That(starters.Average(person => person.Ill ? 1 : 0), Statistically.Share(expected, starters.Count));
    }

    [Test]
    public void The_school_register_has_its_own_noise_at_its_own_rate()
    {
        using var folder = new TempFolder();
        var run = Run.Simulate(
            Spec.Load(PathOf("School/model.yaml")).With("time.end", "2021-01-01"), folder["out"], new() { Datasets = ["school_enrolment"] });
        Assert.That(folder["out/datasets/school_enrolment/school_enrolment_2020.parquet"], Does.Exist);

        var (truth, noised) = (Grades(NoiseConfiguration.NoNoise), Grades(NoiseConfiguration.Default));
        Assert.That(truth.Values.Distinct(), Is.EquivalentTo(Enumerable.Range(0, 13)));
        var lags = noised.Where(pupil => pupil.Value is not null && truth[pupil.Key] > 0).Select(pupil => truth[pupil.Key] - pupil.Value).ToList();
        Assert.That(lags.Distinct(), Is.EquivalentTo(new[] { 0, 1 }));
        Assert.That(lags.Average(), Statistically.Share(0.05, lags.Count));

        Dictionary<(object, object), int?> Grades(NoiseConfiguration noise) =>
            run.Generate("school_enrolment", new() { Year = null, Noise = noise }).ToDataFrame().Rows.ToDictionary(
                row => (row["simulant_id"], row["year"]), row => row["grade"] is string grade ? int.Parse(grade, CultureInfo.InvariantCulture) : (int?)null);
    }

    [Test]
    public void The_forest_grows_as_a_birth_and_death_process()
    {
        using var forest = Process.Start(new ProcessStartInfo("dotnet", [PathOf("Forest/bin/Forest.dll")]) { RedirectStandardOutput = true })!;
        var last = forest.StandardOutput.ReadToEnd().Trim().Split('\n')[^1].Split(',');
        var (planted, seeding, falling) = (20_000, 0.08, 0.05);
        var growth = Math.Exp((seeding - falling) * 30);
        var variance = planted * (seeding + falling) / (seeding - falling) * growth * (growth - 1);
        Assert.That(last[0], Is.EqualTo("2030"));
        Assert.That(double.Parse(last[1], CultureInfo.InvariantCulture), Statistically.Near(planted * growth, Math.Sqrt(variance)));
    }
}
