using PopSim.Engine;

namespace PopSim.Inference;

/// <summary>The quick fit of one origin. It also gives the sampler its coordinates, in which the posterior is close to a standard normal.</summary>
internal sealed record Approximation(MigrationModel Model, LaplaceFit Laplace, double DesignEffect)
{
    /// <summary>Pearson's statistic is unstable for groups with fewer expected respondents.</summary>
    private const double FewestExpectedRespondents = 5;

    private const int FewestDegreesOfFreedom = 30;

    public static Approximation Of(MigrationModel model, double? designEffect, CancellationToken cancellation)
    {
        var space = model.Parameters.Space;
        var fit = LaplaceFit.Find(new MigrationPosterior(model, designEffect ?? 1), space, [.. space.PriorMeans], cancellation);
        if (designEffect is null && EstimateDesignEffect(model, fit.Centre) is > 1 and var estimate)
        {
            return new(model, LaplaceFit.Find(new MigrationPosterior(model, estimate), space, fit.Centre, cancellation), estimate);
        }

        return new(model, fit, designEffect ?? 1);
    }

    /// <summary>The posterior in the sampler's coordinates, for the use of one thread.</summary>
    public Reparameterised NewDensity()
    {
        List<ITransform> transforms = [new Whitening(Laplace.Centre, Laplace.Root)];
        transforms.AddRange(Model.Parameters.Space.Hierarchies.Select(hierarchy => new PartialCentring(hierarchy, Laplace)));
        transforms.Add(new InitialStockStraightening(Model.Parameters, Laplace.Centre));
        if (BandStraightening.For(Model, Laplace.Centre) is { } straightening)
        {
            transforms.Add(straightening);
        }

        return new(new MigrationPosterior(Model, DesignEffect), transforms);
    }

    public double[][] Draw(int count, ulong key)
    {
        var (density, draws) = (NewDensity(), new Draws(key));
        return [.. Enumerable.Range(0, count).Select(_ => density.Original([.. Laplace.Centre.Select(_ => draws.Normal())]))];
    }

    /// <summary>
    /// Pearson's statistic for the tallies of each survey and entry year, all ages together. Families enter together and are
    /// sampled together, which spreads these totals more than the weights explain, and it is these totals that measure arrivals.
    /// </summary>
    private static double EstimateDesignEffect(MigrationModel model, double[] values)
    {
        var cohorts = model.NewCohorts();
        var surveys = new SurveyModel(cohorts, model.Parameters.Cohorts);
        cohorts.Update(values);
        var (squares, groups, periods) = (0.0, 0, new HashSet<(int, int)>());
        foreach (var survey in model.Fitted)
        {
            var expected = surveys.Expected(survey.Design, values, byAge: false);
            foreach (var period in survey.Observations.Where(row => row.IsTally).GroupBy(row => (row.Cell.EntryFrom, row.Cell.EntryTo)))
            {
                var mean = survey.Sum(expected, new(period.Key.EntryFrom, period.Key.EntryTo, 0, Lattice.TopAge));
                if (mean >= FewestExpectedRespondents * survey.Weights.Mean)
                {
                    squares += Math.Pow(period.Sum(row => row.Population) - mean, 2) / (mean * survey.Weights.VariancePerPerson);
                    groups++;
                    periods.Add(period.Key);
                }
            }
        }

        var freedom = groups - periods.Count;
        return freedom >= FewestDegreesOfFreedom ? squares / freedom : 1;
    }
}
