using PopSim.Testing;

namespace PopSim.Inference.Tests;

/// <summary>The measurements in docs/migration-inference.md. They take minutes, so they run only when named.</summary>
[Explicit]
public class FullSizeChecks
{
    private const int Repeats = 10;

    private static readonly MigrationFitSettings ShortChain = new() { Chains = 1, Iterations = 600 };

    [Test]
    public void Intervals_cover_the_true_arrivals([Values(Fits.Large, Fits.Middling, Fits.Small)] double size, [Values] bool quick)
    {
        var (coverage, error, rawError) = Fits.Recovery(size, Repeats, ShortChain with { Quick = quick });

        TestContext.Out.WriteLine($"{size:N0} a year, quick {quick}: coverage {coverage:P1}, error {error:P1}, raw error {rawError:P1}");
        Assert.That(coverage, Is.InRange(0.88, 0.99));
        Assert.That(error, Is.LessThan(rawError / 2));
    }

    [Test]
    public void Held_out_years_have_standard_residuals([Values(Fits.Large, Fits.Middling, Fits.Small)] double size)
    {
        var fit = Fits.Of(Fits.Simulate(size, seed: 1).Origin, ShortChain with { HoldOut = [2005, 2010, 2015] });

        var deviations = fit.HoldOut.Select(survey => survey.Score.ResidualDeviation).ToList();
        TestContext.Out.WriteLine($"{size:N0} a year: residual SD {string.Join(", ", deviations.Select(deviation => $"{deviation:F2}"))}");
        Assert.That(deviations, Has.All.InRange(0.8, 1.3));
    }

    [Test]
    public void Write_surveys_of_a_large_origin_for_timing()
    {
        var path = Path.Combine(TestPaths.Repository, ".build", "simulated-surveys.csv");

        Fits.WriteCsv(path, Fits.Simulate(Fits.Large, seed: 1).Origin with { Name = "Mexico" });

        Assert.That(SurveyData.Read([path], new()).Origins.Single().Observations.DistinctBy(row => row.SurveyYear).Count(), Is.EqualTo(20));
    }
}
