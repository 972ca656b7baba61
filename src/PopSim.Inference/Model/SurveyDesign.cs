namespace PopSim.Inference;

/// <summary>What is fixed about how one year's survey sees the population.</summary>
internal sealed class SurveyDesign
{
    private const int FirstFullSurveyYear = 2005;
    private const double YearsToBeFound = 5;

    /// <summary>The mean of exp(-years since entry / 5) over a typical foreign-born population. It makes the undercount average its setting.</summary>
    private const double TypicalRecency = 1.0 / 6;

    private const double HighestUndercount = 0.9;

    public SurveyDesign(int year, Parameters parameters, MigrationFitSettings settings, double latinAmericanShare)
    {
        Year = year;
        Effect = parameters.SurveyEffects.Members.Start + year - parameters.FirstSurveyYear;
        EntryHeaping = Heaping.OfEntryYear(parameters.EntryHeaping, year);
        AgeHeaping = Heaping.OfAge(parameters.AgeHeaping, year);

        var average = settings.Undercount
            ?? (settings.UndercountElsewhere + ((settings.UndercountLatinAmerica - settings.UndercountElsewhere) * latinAmericanShare));
        var excess = settings.UndercountRecentRatio - 1;
        var settled = average * (year < FirstFullSurveyYear ? settings.UndercountEarlyRatio : 1) / (1 + (excess * TypicalRecency));
        Seen = [.. Enumerable.Range(0, year - Lattice.FirstEntryYear + 1).Select(duration =>
            (duration == 0 ? settings.EntryYearShare : 1)
            * (1 - Math.Min(HighestUndercount, settled * (1 + (excess * Math.Exp(-duration / YearsToBeFound))))))];
    }

    public int Year { get; }

    /// <summary>The place of this survey's shared error among the parameters.</summary>
    public int Effect { get; }

    /// <summary>The share of each cohort that the survey covers, by years since entry. The last is the 1950 stock.</summary>
    public double[] Seen { get; }

    public Heaping EntryHeaping { get; }

    public Heaping AgeHeaping { get; }
}
