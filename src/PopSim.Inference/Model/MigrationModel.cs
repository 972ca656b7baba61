namespace PopSim.Inference;

/// <summary>The model of one origin with its data: everything that chains share and none changes.</summary>
internal sealed class MigrationModel
{
    /// <summary>A stock is roughly this many years of arrivals. It only centres a very wide prior.</summary>
    private const double YearsOfArrivalsInStock = 50;

    private readonly Matrix hazards;

    public MigrationModel(OriginData origin, MigrationFitSettings settings, LifeTable lifeTable)
    {
        var byYear = origin.Observations.ToLookup(row => row.SurveyYear);
        var fitted = byYear.Where(survey => !settings.HoldOut.Contains(survey.Key));
        var stock = fitted.Average(survey => survey.Sum(row => row.Population));
        var (first, last) = (byYear.Min(survey => survey.Key), byYear.Max(survey => survey.Key));
        Parameters = new(first, last, Math.Max(1, stock / YearsOfArrivalsInStock));
        hazards = lifeTable.Hazards(Parameters.Cohorts, settings.MortalityTrend);

        var weights = SurveyWeights.Estimate(origin.Observations);
        Years = [.. Enumerable.Range(first, last - first + 1).Select(
            year => new SurveyCounts(new(year, Parameters, settings, origin.LatinAmericanShare), [.. byYear[year]], weights(year)))];
        Fitted = [.. Years.Where(survey => survey.Observations.Length > 0 && !settings.HoldOut.Contains(survey.Design.Year))];
    }

    public Parameters Parameters { get; }

    /// <summary>Every year from the first survey to the last, including those held out and those with no survey.</summary>
    public IReadOnlyList<SurveyCounts> Years { get; }

    public IReadOnlyList<SurveyCounts> Fitted { get; }

    /// <summary>Whether any fitted survey tells all entry years apart.</summary>
    public bool HasSingleEntryYears => Fitted.Any(survey => survey.Observations.All(row => row.Cell.EntryFrom == row.Cell.EntryTo));

    public CohortModel NewCohorts() => new(Parameters, hazards);
}

/// <summary>The log posterior of a <see cref="MigrationModel"/>, with its exact gradient by reverse accumulation.</summary>
internal sealed class MigrationPosterior : IDensity
{
    private readonly MigrationModel model;
    private readonly double designEffect;
    private readonly CohortModel cohorts;
    private readonly SurveyModel surveys;

    public MigrationPosterior(MigrationModel model, double designEffect)
    {
        (this.model, this.designEffect, cohorts) = (model, designEffect, model.NewCohorts());
        surveys = new(cohorts, model.Parameters.Cohorts);
    }

    public int Dimension => model.Parameters.Space.Count;

    public double LogDensity(double[] position, double[] gradient)
    {
        var logDensity = model.Parameters.Space.LogPrior(position, gradient);
        var misfit = model.Parameters.TableMisfit;
        cohorts.Update(position);
        foreach (var survey in model.Fitted)
        {
            var expected = surveys.Expected(survey.Design, position, survey.ByAge);
            logDensity += survey.LogLikelihood(expected, designEffect, Math.Exp(position[misfit]), ref gradient[misfit]);
            surveys.Reverse(survey.Design, position, survey.ByAge, gradient);
        }

        cohorts.AddGradient(gradient);
        return logDensity;
    }
}
