namespace PopSim.Inference;

/// <summary>The mean of a survey's weights, and their variance over the square of that mean.</summary>
internal readonly record struct SurveyWeights(double Mean, double RelativeVariance)
{
    /// <summary>In larger cells a difference in mean weight between kinds of people would pass for variance between individuals.</summary>
    private const int SmallCell = 5;

    private const int FewestSmallCells = 30;

    /// <summary>The variance of a weighted count over its mean.</summary>
    public double VariancePerPerson => Mean * (1 + RelativeVariance);

    /// <summary>
    /// Estimates each survey's weights from its tallies. The sum of n weights has n times their variance, which is pooled over surveys.
    /// A survey with no respondents takes the mean weight of the others.
    /// </summary>
    public static Func<int, SurveyWeights> Estimate(IEnumerable<Observation> observations)
    {
        var tallies = observations.Where(row => row.IsTally && row.Respondents > 0).ToList();
        if (tallies.Count == 0)
        {
            return _ => new(1, 0);
        }

        var means = tallies.GroupBy(row => row.SurveyYear).ToDictionary(
            survey => survey.Key, survey => survey.Sum(row => row.Population) / survey.Sum(row => row.Respondents));
        var small = tallies.FindAll(row => row.Respondents <= SmallCell);
        var variance = (small.Count >= FewestSmallCells ? small : tallies).Average(
            row => Math.Pow((row.Population / means[row.SurveyYear]) - row.Respondents, 2) / row.Respondents);
        return year => new(means.GetValueOrDefault(year, means.Values.Average()), variance);
    }
}
