namespace PopSim.Artifacts;

/// <summary>The share of people with a job, and the distribution of their income.</summary>
internal static class WorkEstimates
{
    private const int LeastRespondents = 50;

    /// <summary>Keeps a small sample whose mean happens not to exceed its median from giving everyone the same income.</summary>
    private const double LeastSigma = 0.3;

    private static readonly AgeBands IncomeBands = new(18, 19, 20, 21, 22, 25, 30, 40, 50, 60, 70, 80, 120);
    private static readonly AgeBands EmploymentBands =
        new(0, 16, 17, 18, 19, 20, 21, 22, 23, 25, 30, 35, 40, 45, 50, 55, 58, 60, 62, 64, 66, 68, 70, 75, 80, 85, 120);

    /// <summary>Adds <c>employment</c>, if the files have ESR.</summary>
    public static void AddEmployment(BuildContext context, PumsSample sample)
    {
        if (!sample.Has(Answers.Employed))
        {
            return;
        }

        var employed = new RateModel(s => new(s.Band), s => s);
        foreach (var person in sample.People.Where(person => person.Is(Answers.EmploymentKnown)))
        {
            employed.Observe(new Stratum(EmploymentBands.Of(person.Traits.Age), person.Traits.Sex), person.Weight, person.Is(Answers.Employed));
        }

        var rows = new TableRows("employment", "age_start", "age_end", "sex", "share");
        foreach (var stratum in EmploymentBands.Strata().Where(stratum => stratum.Race == default))
        {
            rows.Add(EmploymentBands.Start(stratum.Band), EmploymentBands.End(stratum.Band), stratum.Sex, Digits.Round(Math.Min(1, employed[stratum])));
        }

        context.Add(rows);
    }

    /// <summary>
    /// Adds <c>income</c>, if the files have ESR and PINCP. A lognormal's mean over its median is exp(sigma² / 2), and that fit is
    /// untroubled by losses and top-coding. A stratum with few respondents takes the fit of its age and sex, its age, or everyone.
    /// </summary>
    public static void AddIncome(BuildContext context, PumsSample sample)
    {
        var earners = sample.People
            .Where(person => person.Is(Answers.Employed) && !float.IsNaN(person.Income) && person.Traits.Age >= IncomeBands.Start(0))
            .ToLookup(person => IncomeBands.Of(person.Traits), person => (person.Income, person.Weight));
        if (earners.Count == 0)
        {
            return;
        }

        (double Sigma, double Median)? Pooled(Func<Stratum, bool> includes, int least = LeastRespondents) =>
            Fit([.. earners.Where(group => includes(group.Key)).SelectMany(group => group)], least);

        var everyone = new Lazy<(double, double)?>(() => Pooled(_ => true, least: 1));
        var fits = IncomeBands.Strata().ToDictionary(stratum => stratum, stratum =>
            Pooled(other => other == stratum) ?? Pooled(other => other.Band == stratum.Band && other.Sex == stratum.Sex)
            ?? Pooled(other => other.Band == stratum.Band) ?? everyone.Value);
        if (!fits.ContainsValue(null))
        {
            context.Add(IncomeBands.Tabulate("income", ("sigma", stratum => fits[stratum]!.Value.Sigma),
                ("median", stratum => fits[stratum]!.Value.Median)));
        }
    }

    private static (double Sigma, double Median)? Fit((float Income, float Weight)[] earners, int least)
    {
        if (earners.Length < least)
        {
            return null;
        }

        Array.Sort(earners);
        var total = earners.Sum(earner => (double)earner.Weight);
        var mean = earners.Sum(earner => (double)earner.Income * earner.Weight) / total;
        var below = 0.0;
        double median = earners.First(earner => (below += earner.Weight) >= total / 2).Income;
        return median > 0 && total > 0 ? (Math.Max(LeastSigma, Math.Sqrt(2 * Math.Log(Math.Max(1, mean / median)))), median) : null;
    }
}
