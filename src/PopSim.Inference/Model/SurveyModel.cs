namespace PopSim.Inference;

/// <summary>Turns the true population into what a survey is expected to report, and carries gradients back. It holds one survey at a time.</summary>
internal sealed class SurveyModel(CohortModel cohorts, int cohortCount)
{
    private readonly Matrix covered = new(cohortCount, Lattice.Ages);
    private readonly Matrix byReportedEntry = new(cohortCount, Lattice.Ages);
    private readonly Matrix byTrueAge = new(Lattice.Ages, cohortCount);
    private readonly Matrix reported = new(Lattice.Ages, cohortCount);
    private readonly Matrix allAges = new(1, cohortCount);

    /// <summary>
    /// Expected counts by reported age, then reported years since entry. Rows past the top code are scratch.
    /// Without <paramref name="byAge"/> there is one row for all ages, which costs far less.
    /// </summary>
    public Matrix Expected(SurveyDesign survey, double[] values, bool byAge)
    {
        var (effect, durations) = (Math.Exp(values[survey.Effect]), survey.Seen.Length);
        for (var duration = 0; duration < durations; duration++)
        {
            cohorts.Stock(survey.Year, duration, effect * survey.Seen[duration], covered.Lanes(duration));
        }

        survey.EntryHeaping.Apply(values, covered, byReportedEntry);
        if (!byAge)
        {
            allAges.All.Clear();
            for (var duration = 0; duration < durations; duration++)
            {
                allAges[0, duration] = Simd.Sum(byReportedEntry.Row(duration));
            }

            return allAges;
        }

        byTrueAge.All.Clear();
        for (var duration = 0; duration < durations; duration++)
        {
            byReportedEntry.CopyRowToColumn(duration, duration, Lattice.Ages, byTrueAge);
        }

        survey.AgeHeaping.Apply(values, byTrueAge, reported);
        for (var age = Lattice.TopAge + 1; age < Lattice.Ages; age++)
        {
            Simd.AddScaled(reported.Row(Lattice.TopAge), 1, reported.Row(age));
        }

        return reported;
    }

    /// <summary>Carries a gradient back from the last <see cref="Expected"/> table, whose values it has replaced.</summary>
    public void Reverse(SurveyDesign survey, double[] values, bool byAge, double[] gradient)
    {
        var (effect, durations) = (Math.Exp(values[survey.Effect]), survey.Seen.Length);
        if (byAge)
        {
            for (var age = Lattice.TopAge + 1; age < Lattice.Ages; age++)
            {
                reported.Row(Lattice.TopAge).CopyTo(reported.Row(age));
            }

            survey.AgeHeaping.Reverse(values, byTrueAge, reported, gradient);
            for (var age = 0; age < Lattice.Ages; age++)
            {
                byTrueAge.CopyRowToColumn(age, 0, Math.Min(age + 1, durations), byReportedEntry);
            }
        }
        else
        {
            for (var duration = 0; duration < durations; duration++)
            {
                byReportedEntry.Row(duration).Fill(allAges[0, duration]);
            }
        }

        survey.EntryHeaping.Reverse(values, covered, byReportedEntry, gradient);
        for (var duration = 0; duration < durations; duration++)
        {
            gradient[survey.Effect] += cohorts.GatherStockGradient(survey.Year, duration, effect * survey.Seen[duration], covered.Lanes(duration));
        }
    }
}
