namespace PopSim.Artifacts;

/// <summary>Marriage and divorce rates, from the questions on marrying and divorcing in the last year, and partners' age gaps.</summary>
internal static class UnionEstimates
{
    private const int OldestAge = 99;
    private const int YoungestBride = 16;
    private const double HighestRate = 0.5;
    private const int WidestGap = 25;
    private const int RecentUnionYears = 5;

    private static readonly AgeBands Durations = new(0, 5, 10, 15, 20, 30, 40, 120);

    /// <summary>Adds <c>marriage</c>, <c>divorce</c> and <c>divorce_by_duration</c>, if the files have marital histories.</summary>
    public static void AddRates(BuildContext context, PumsSample sample)
    {
        if (!sample.Has(Answers.MaritalHistoryKnown))
        {
            return;
        }

        PumsPerson[] adults = [.. sample.People.Where(person => person.Is(Answers.MaritalHistoryKnown) && person.Traits.Age >= Person.YoungestAdult)];
        var marriage = new TableRows("marriage", "age_start", "age_end", "sex", "previously_married", "rate");
        foreach (var sex in Enum.GetValues<Sex>())
        {
            foreach (var previously in (bool[])[false, true])
            {
                var curve = Curve(adults.Where(person => person.Traits.Sex == sex), person => Marriage(person, previously),
                    previously ? RareEventWindow : FirstMarriageWindow);
                foreach (var (age, rate) in curve.Index())
                {
                    marriage.Add(age, age + 1, sex, previously ? 1 : 0, Digits.Round(rate, 4));
                }
            }
        }

        var divorceByAge = Curve(adults, Divorce, RareEventWindow);
        var divorce = new TableRows("divorce", "age_start", "age_end", "rate");
        foreach (var (age, rate) in divorceByAge.Index())
        {
            divorce.Add(age, age + 1, Digits.Round(rate, 4));
        }

        context.Add(marriage);
        context.Add(divorce);
        context.Add(DivorceByDuration(adults, divorceByAge));
    }

    /// <summary>Adds <c>partner_age_gaps</c>, from opposite-sex couples who are unmarried or recently married.</summary>
    public static void AddAgeGaps(BuildContext context, PumsSample sample)
    {
        var weights = new double[(2 * WidestGap) + 1];
        foreach (var household in sample.Households)
        {
            var members = sample.Members(household);
            foreach (var partner in members.Where(member => member.Traits.Relationship == Relationship.OppositeSexPartner
                || (member.Traits.Relationship == Relationship.OppositeSexSpouse && member.YearsSinceWedding <= RecentUnionYears)))
            {
                var gap = (partner.Traits.Age - members[0].Traits.Age) * (partner.Traits.Sex == Sex.Male ? 1 : -1);
                weights[Math.Clamp(gap, -WidestGap, WidestGap) + WidestGap] += household.Weight;
            }
        }

        // The peak around one year is well sampled and sharp, so only the tails are smoothed.
        double[] smoothed = [.. weights.Select((_, i) => WindowMean(weights, i, 1 + (Math.Abs(i - WidestGap - 1) / 5)))];
        if (smoothed.Sum() is > 0 and var total)
        {
            context.Add(new ArtifactTable(
                "partner_age_gaps",
                ("gap", Enumerable.Range(-WidestGap, weights.Length).ToArray()),
                ("share", Array.ConvertAll(smoothed, weight => Digits.Round(weight / total)))));
        }
    }

    /// <summary>Whether a person married in the last year, and the part of it that they spent at risk. An event falls mid-year on average.</summary>
    private static (bool Happened, double Years) Marriage(PumsPerson person, bool previously)
    {
        if (person.Is(Answers.MarriedLastYear))
        {
            return person.Is(Answers.MarriedMoreThanOnce) == previously ? (true, 0.5) : (false, 0);
        }

        var atRisk = !person.Traits.IsMarried && (person.Traits.MaritalStatus != MaritalStatus.NeverMarried) == previously;
        return (false, !atRisk ? 0 : person.Is(Answers.DivorcedLastYear | Answers.WidowedLastYear) ? 0.5 : 1);
    }

    private static (bool Happened, double Years) Divorce(PumsPerson person) =>
        person.Is(Answers.DivorceSuppressed) ? (false, 0)
        : person.Is(Answers.DivorcedLastYear) ? (true, 0.5)
        : person.Is(Answers.WidowedLastYear) ? (false, 0.5)
        : (false, !person.Traits.IsMarried ? 0 : person.Is(Answers.MarriedLastYear) ? 0.5 : 1);

    /// <summary>A rate by single year of age: events over exposure in a triangular window, whose half-width depends on the age.</summary>
    private static double[] Curve(IEnumerable<PumsPerson> people, Func<PumsPerson, (bool Happened, double Years)> observe, Func<int, int> window)
    {
        var (events, exposure) = (new double[OldestAge + 1], new double[OldestAge + 1]);
        foreach (var person in people)
        {
            // The last year was spent half at the present age and half at the one before.
            var (happened, years) = observe(person);
            foreach (var age in (ReadOnlySpan<int>)[Math.Min(OldestAge, (int)person.Traits.Age), Math.Min(OldestAge, person.Traits.Age - 1)])
            {
                events[age] += happened ? person.Weight : 0;
                exposure[age] += years * person.Weight;
            }
        }

        return [.. events.Select((_, age) =>
            age >= YoungestBride && WindowMean(exposure, age, window(age)) is > 0 and var years
                ? Math.Min(HighestRate, WindowMean(events, age, window(age)) / years)
                : 0)];
    }

    /// <summary>First marriages rise steeply from 18, and then thin out with age.</summary>
    private static int FirstMarriageWindow(int age) => age < 18 ? 1 : 2 + ((age - 18) / 4);

    private static int RareEventWindow(int age) => Math.Max(8, FirstMarriageWindow(age));

    private static double WindowMean(double[] values, int centre, int width)
    {
        double sum = 0, total = 0;
        for (var i = Math.Max(0, centre - width + 1); i < Math.Min(values.Length, centre + width); i++)
        {
            var weight = width - Math.Abs(i - centre);
            (sum, total) = (sum + (weight * values[i]), total + weight);
        }

        return sum / total;
    }

    /// <summary>Divorces over those expected from age alone, so that the two tables multiply.</summary>
    private static TableRows DivorceByDuration(PumsPerson[] adults, double[] rateByAge)
    {
        var risk = new RateModel(_ => default, s => s);

        // Someone who divorced and remarried within the year reports only the new wedding.
        foreach (var person in adults.Where(person => person.YearsSinceWedding >= 0 && !(person.Is(Answers.DivorcedLastYear) && person.Traits.IsMarried)))
        {
            var (happened, years) = Divorce(person);
            var expected = years * person.Weight * rateByAge[Math.Min(OldestAge, (int)person.Traits.Age)];
            risk.Add(new Stratum(Durations.Of(person.YearsSinceWedding)), happened ? person.Weight : 0, expected);
        }

        var known = Enumerable.Range(0, Durations.Count).Any(band => risk[new Stratum(band)] > 0);
        var rows = new TableRows("divorce_by_duration", "years_married_start", "years_married_end", "relative_risk");
        for (var band = 0; band < Durations.Count; band++)
        {
            rows.Add(Durations.Start(band), Durations.End(band), known ? Digits.Round(risk[new Stratum(band)], 3) : 1.0);
        }

        return rows;
    }
}
