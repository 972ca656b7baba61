using PopSim.Artifacts;

namespace PopSim.Inference.Tests;

public class ModelTests
{
    private static readonly SimulatedSurveys Surveys = new(Fits.Middling, WorldRegion.LatinAmerica, seed: 1, firstSurvey: 2014);

    private static OriginData AgeBands => Surveys.Origin with
    {
        Observations = Observation.Merge(Surveys.Origin.Observations.Select(row => row with
        {
            Cell = row.Cell.AgeFrom < 40 ? row.Cell with { AgeFrom = 0, AgeTo = 39 } : row.Cell with { AgeFrom = 40, AgeTo = 91 },
        })),
    };

    [TestCase("cells")]
    [TestCase("tallied bands")]
    [TestCase("published bands")]
    public void The_gradient_matches_finite_differences(string kind)
    {
        var model = ModelOf(kind switch { "cells" => Surveys.Origin, "tallied bands" => AgeBands, _ => Surveys.InThreePeriods() });

        Density.AssertGradient(new MigrationPosterior(model, designEffect: 1.3), NearPrior(model), step: 1e-5);
    }

    [Test]
    public void The_gradient_matches_finite_differences_in_the_samplers_coordinates()
    {
        var density = Approximation.Of(ModelOf(Surveys.InThreePeriods()), null, default).NewDensity();

        Density.AssertGradient(density, Density.RandomPoint(density.Dimension, 1, key: 2), step: 1e-5);
    }

    [Test]
    public void The_priors_gradient_matches_finite_differences_beyond_a_scales_limit()
    {
        var space = new ParameterSpace();
        space.Hierarchical(2, 0.1, 0.5);

        Density.AssertGradient(new Density(space.Count, space.LogPrior), [3, -1, 0.5], step: 1e-5);
    }

    [Test]
    public void Straightening_bands_preserves_volume()
    {
        var model = ModelOf(Surveys.InThreePeriods());
        var (point, shear) = (NearPrior(model), BandStraightening.For(model, [.. model.Parameters.Space.PriorMeans])!);

        var jacobian = point.Select((_, row) =>
        {
            double[] gradient = [.. point.Select((_, column) => column == row ? 1.0 : 0)];
            shear.Forward([.. point]);
            shear.Backward(gradient);
            return gradient;
        });

        Assert.That(MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.DenseOfRowArrays(jacobian).Determinant(), Is.EqualTo(1).Within(1e-8));
    }

    [Test]
    public void Stocks_equal_those_of_a_cohort_stepped_through_time()
    {
        var (cohorts, stock, survival) = (UpdatedCohorts(out _, out _), new double[Lattice.Ages], new double[Lattice.Ages]);
        var people = cohorts.Sizes[1990 - 1949] * cohorts.Ages.Shares[1990 - 1949, 45];
        for (var year = 1990; year < 2019; year++)
        {
            cohorts.YearlySurvival(year, survival);
            people *= survival[45 + year - 1990];
        }

        cohorts.Stock(2019, 29, 1, stock.AsSpan().AsLanes());

        Assert.That(stock[74], Is.EqualTo(people * cohorts.Emigration.Staying(29)).Within(1e-7).Percent);
        Assert.That(stock[..29], Has.All.Zero);
    }

    [Test]
    public void Emigration_falls_for_fifteen_years_and_then_holds()
    {
        var curve = new EmigrationCurve(Settled: 0.005, Extra: 0.15, Power: 2);

        Assert.That(Enumerable.Range(0, 16).Select(curve.Rate), Is.Ordered.Descending.And.Unique);
        Assert.That(curve.Rate(40), Is.EqualTo(0.005));
        Assert.That(Math.Log(curve.Staying(4) / curve.Staying(6)) / 2, Is.EqualTo(curve.Rate(5)).Within(0.5).Percent);
    }

    [Test]
    public void Heaping_loses_nobody_and_gives_no_impossible_answer()
    {
        var cohorts = UpdatedCohorts(out var model, out var values);
        var stock = new StockSummary(model.Years[^1], entryYearShare: 0.5);
        values[model.Years[^1].Design.Effect] = 0;

        stock.Add(values, cohorts, new(cohorts, model.Parameters.Cohorts), new double[10_000]);

        var (trueByEntry, byEntry) = (stock.True[Margin.YearsSinceEntry], stock.Surveyed[Margin.YearsSinceEntry]);
        Assert.That(stock.Surveyed.Total.Mean, Is.EqualTo(stock.True.Total.Mean).Within(1e-9).Percent);
        Assert.That(byEntry.Mean(19) / trueByEntry.Mean(19), Is.GreaterThan(byEntry.Mean(24) / trueByEntry.Mean(24)).And.GreaterThan(1.1),
            "2000 against 1995");
        Assert.That(byEntry.Mean(18), Is.LessThan(trueByEntry.Mean(18)));
        Assert.That(Enumerable.Range(0, 19).Select(age => stock.Surveyed.Cells.Mean(StockTable.Index(19, age))), Has.All.Zero);
    }

    [TestCase(1.0, 0.05)]
    [TestCase(0.0, 0.02)]
    public void The_undercount_averages_its_setting_and_is_higher_for_new_arrivals_and_early_surveys(double latinAmericanShare, double average)
    {
        var parameters = new Parameters(2000, 2019, 1000);
        double[] Seen(int year) => new SurveyDesign(year, parameters, new(), latinAmericanShare).Seen;
        var recent = Surveys.Origin.Observations.Where(row => row.SurveyYear == 2019 && row.Cell.EntryFrom < 2019).ToList();

        var missed = 1 - (recent.Sum(row => row.Population) / recent.Sum(row => row.Population / Seen(2019)[2019 - row.Cell.EntryFrom]));

        Assert.That(missed, Is.EqualTo(average).Within(8).Percent);
        Assert.That(Seen(2019)[1..], Is.Ordered.Ascending);
        Assert.That(Seen(2019)[0], Is.InRange(0.45, 0.49));
        Assert.That(1 - Seen(2004)[10], Is.EqualTo(1.5 * (1 - Seen(2005)[10])).Within(1e-12));
    }

    [Test]
    public void Weights_are_estimated_from_the_tallies()
    {
        var weights = SurveyWeights.Estimate(Surveys.Origin.Observations)(2019);

        Assert.That(weights.Mean, Is.EqualTo(100).Within(3));
        Assert.That(weights.RelativeVariance, Is.EqualTo(Math.Exp(0.55 * 0.55) - 1).Within(0.04));
    }

    [Test]
    public void The_bundled_life_table_has_the_life_expectancy_of_2019()
    {
        var (alive, years) = (1.0, 0.0);
        foreach (var rate in LifeTable.Of(Artifact.Bundled).Rates)
        {
            (years, alive) = (years + (alive * (1 - Math.Exp(-rate)) / rate), alive * Math.Exp(-rate));
        }

        Assert.That(years, Is.EqualTo(79).Within(0.5));
    }

    private static MigrationModel ModelOf(OriginData origin) => new(origin, new() { Undercount = 0 }, SimulatedSurveys.LifeTable);

    private static double[] NearPrior(MigrationModel model) =>
        [.. model.Parameters.Space.PriorMeans.Zip(Density.RandomPoint(model.Parameters.Space.Count, 0.05, key: 1), (mean, noise) => mean + noise)];

    private static CohortModel UpdatedCohorts(out MigrationModel model, out double[] values)
    {
        model = ModelOf(Surveys.Origin);
        var cohorts = model.NewCohorts();
        cohorts.Update(values = NearPrior(model));
        return cohorts;
    }
}
