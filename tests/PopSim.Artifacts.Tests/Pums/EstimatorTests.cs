using System.Globalization;
using System.Text;
using PopSim.Engine;
using static PopSim.Artifacts.Tests.PumsSamples;

namespace PopSim.Artifacts.Tests;

internal sealed class EstimatorTests
{
    [Test]
    public void Smoothing_follows_the_concept_models_worked_example()
    {
        // 30 and 30 respondents are trusted; the 5 others share their part as 32 : 14 : 14.
        var smoothed = Counted(30, 30, 3, 2, 0).SmoothedBy(Counted(250, 250, 32, 14, 14)).Shares();

        Assert.That(smoothed, Is.EqualTo(new[] { 30 / 65.0, 30 / 65.0, 5 / 65.0 * 32 / 60, 5 / 65.0 * 14 / 60, 5 / 65.0 * 14 / 60 }).Within(1e-12));
    }

    [Test]
    public void Smoothing_always_moves_at_least_five_percent() =>
        Assert.That(Counted(30, 30, 0).SmoothedBy(Counted(50, 30, 20)).Shares(), Is.EqualTo(new[] { 0.5, 0.49, 0.01 }).Within(1e-12));

    [Test]
    public void An_outcome_that_the_first_pass_made_trustworthy_is_not_pooled_in_the_second()
    {
        var once = Counted(40, 10, 10, 0).SmoothedBy(Counted(100, 60, 20, 20));
        var twice = once.SmoothedBy(Counted(100, 100, 100, 300)).Shares();

        Assert.That(twice, Is.EqualTo(new[] { 2 / 3.0, 0.2, 0.4 / 12, 0.4 / 4 }).Within(1e-12));
    }

    [Test]
    public void A_large_stratum_keeps_its_rate_and_a_small_one_borrows()
    {
        var model = RateModel.ByAgeSexRace();
        for (var i = 0; i < 20_000; i++)
        {
            model.Observe(new Stratum(1, Sex.Male, Race.White), 1, i % 10 == 0);
            model.Observe(new Stratum(1, Sex.Male, Race.Black), 1, i % 5 == 0);
        }

        model.Observe(new Stratum(1, Sex.Male, Race.Nhopi), 1, true);

        Assert.That(model[new Stratum(1, Sex.Male, Race.White)], Is.EqualTo(0.1).Within(0.1).Percent);
        Assert.That(model[new Stratum(1, Sex.Male, Race.Black)], Is.EqualTo(0.2).Within(0.1).Percent);
        Assert.That(model[new Stratum(1, Sex.Male, Race.Nhopi)], Is.InRange(0.15, 0.25));
    }

    [Test]
    public void Raking_meets_margins_of_people_and_of_households()
    {
        var man = new Person(40, Sex.Male, Race.White, true, Relationship.ReferencePerson, null);
        var donors = new DonorSet();
        donors.Add(0, DonorKind.Household, 10, man);
        donors.Add(0, DonorKind.Household, 10, man with { Sex = Sex.Female });
        donors.Add(0, DonorKind.Household, 10, man, man with { Sex = Sex.Female, Relationship = Relationship.OppositeSexSpouse });

        // 30 men and 40 women, with 40% of households couples, has one solution.
        var weights = new Raking(donors,
        [
            new Margin((household, person) => person.Relationship == Relationship.ReferencePerson ? household.Size - 1 : -1, [0.6, 0.4], SharesWithin: 2),
            new Margin((_, person) => (int)person.Sex, [30, 40]),
        ]).Run(rounds: 200, mostChange: 10);

        Assert.That(weights, Is.EqualTo(new[] { 10.0, 20, 20 }).Within(1e-6));
    }

    [Test]
    public void Each_kind_of_move_is_counted_against_its_own_population()
    {
        // Of ten couples one moves together, one has a head who moved alone, and two have a partner who joined. One of five in a dormitory moved.
        var text = new StringBuilder(Header);
        for (var i = 0; i < 10; i++)
        {
            text.Append(Row($"HU{i:D7}", 1, relp: 0, mig: i < 2 ? 3 : 1)).Append(Row($"HU{i:D7}", 2, relp: 13, mig: i is 0 or 2 or 3 ? 3 : 1));
            text.Append(i < 5 ? Row($"GQ{i:D7}", 1, relp: 17, mig: i == 0 ? 3 : 1) : "");
        }

        var context = EstimateFrom(text.ToString());
        double At(string table, string column) =>
            context.Lookup(table, column).At(("age", 35), ("sex", 0), ("race", 0), ("relationship", (int)Relationship.SameSexPartner));

        Assert.That(At("household_moves", "rate"), Is.EqualTo(1 / 10.0));
        Assert.That(At("individual_moves", "new_household_rate"), Is.EqualTo(1 / 25.0));
        Assert.That(At("individual_moves", "join_rate"), Is.EqualTo(2 / 25.0));
        Assert.That(At("individual_moves", "gq_rate"), Is.EqualTo(1 / 25.0));
        Assert.That(At("join_relationships", "share"), Is.EqualTo(1));
        Assert.That(At("gq_move_kinds", "institutional_share"), Is.Zero);
    }

    [Test]
    public void Immigrants_come_as_households_as_joiners_or_to_group_quarters()
    {
        var sample = ReadText(Header
            + Row("GQ0000001", 1, relp: 17, mig: 2)
            + Row("HU0000001", 1, relp: 0, mig: 2) + Row("HU0000001", 2, relp: 1, mig: 2) + Row("HU0000001", 3, relp: 12, mig: 1)
            + Row("HU0000002", 1, relp: 0, mig: 1) + Row("HU0000002", 2, relp: 1, mig: 2));

        Assert.That(SurveyDonors.Immigrants(sample).Everyone().Select(entry => (entry.Household.Kind, entry.Person.Relationship)), Is.EqualTo(new[]
        {
            (DonorKind.Noninstitutional, Relationship.Noninstitutionalized), (DonorKind.Household, Relationship.ReferencePerson),
            (DonorKind.Household, Relationship.SameSexSpouse), (DonorKind.Joiner, Relationship.OtherNonrelative),
        }));
    }

    [Test]
    public void The_income_fit_recovers_a_lognormal()
    {
        const int earners = 20_000;
        const double sigma = 0.8, median = 40_000;
        var (text, draws) = (new StringBuilder(Header), new Draws(1));
        for (var i = 0; i < earners; i++)
        {
            text.Append(Row($"HU{i:D7}", 1, relp: 0, mig: 1, income: (int)(median * Math.Exp(sigma * draws.Normal()))));
        }

        var context = EstimateFrom(text.ToString());
        double At(string column) => context.Lookup("income", column).At(("age", 35), ("sex", 0), ("race", 0));

        // The standard error of a log median is 1.253 sigma / sqrt(n), and that of sigma is about the same size.
        var error = 1.253 * sigma / Math.Sqrt(earners);
        Assert.That(Math.Log(At("median") / median), Statistically.Near(0, error));
        Assert.That(At("sigma"), Statistically.Near(sigma, error));
    }

    [Test]
    public void Marriage_and_divorce_rates_recover_the_hazards_that_made_the_answers()
    {
        const int people = 30_000;
        const double marrying = 0.08, divorcing = 0.03;
        var (text, draws) = (new StringBuilder("SERIALNO,SPORDER,ST,PUMA,PWGTP,AGEP,SEX,RAC1P,HISP,NATIVITY,RELP,MAR,MARHM,MARHD,MARHT"), new Draws(2));
        for (var i = 0; i < 2 * people; i++)
        {
            var answers = i < people
                ? draws.Chance(1 - Math.Exp(-marrying)) ? "1,1,2,1" : "5,,,"
                : draws.Chance(1 - Math.Exp(-divorcing)) ? "3,2,1,1" : "1,2,2,1";
            text.Append(CultureInfo.InvariantCulture, $"\n2018HU{i:D7},1,56,100,10,35,{(i < people ? 1 : 2)},1,1,1,0,{answers}");
        }

        var context = EstimateFrom(text.ToString());

        // The newly married men are also at risk of divorce, for half a year each.
        Assert.That(context.Lookup("marriage", "rate")
            .At(("age", 35), ("sex", 0), ("previously_married", 0)) * people, Statistically.Count(marrying * people));
        Assert.That(context.Lookup("divorce", "rate").At(("age", 35)) * people * (1 + (marrying / 2)), Statistically.Count(divorcing * people));
    }

    [Test]
    public void Files_without_optional_columns_leave_those_tables_to_the_base_and_take_its_immigrants_for_their_state()
    {
        var context = EstimateFrom("SERIALNO,ST,PUMA,PWGTP,AGEP,SEX,RAC1P,HISP,NATIVITY,RELP\n2018HU0000001,56,100,500000,35,1,1,1,1,0");

        Assert.That(context.TakeAdded().Select(table => table.Name), Has.None.AnyOf("household_moves", "place_flows", "income", "employment", "marriage"));
        Assert.That(context.Table("immigrant_households").Ints("place").Select(place => Map.StateOf[place]), Is.Not.Empty.And.All.EqualTo(State.WY));
    }

    private static string Row(string serial, int order, int relp, int mig, int income = 1000) =>
        FormattableString.Invariant($"\n2020{serial},{order},56,100,1000000,10,35,1,1,1,1,{relp},5,{mig},{(mig == 3 ? "56,100" : ",")},1,{income}");

    private static BuildContext EstimateFrom(string text)
    {
        using var folder = new TempFolder();
        return Estimate(folder.Write("people.csv", text));
    }

    private static SampledShares Counted(params int[] respondents)
    {
        var shares = new SampledShares(respondents.Length);
        foreach (var outcome in respondents.SelectMany((count, outcome) => Enumerable.Repeat(outcome, count)))
        {
            shares.Observe(outcome, 1);
        }

        return shares;
    }
}
