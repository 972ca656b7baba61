namespace PopSim.Artifacts.Tests;

/// <summary>Checks the bundled rates against published summaries of their sources.</summary>
internal sealed class BundledRateTests
{
    private static readonly Artifact Bundled = Artifact.Bundled;

    [TestCase("period2021", Sex.Male, 73.62)]
    [TestCase("period2021", Sex.Female, 79.37)]
    [TestCase("period2019", Sex.Male, 76.59)]
    [TestCase("period2019", Sex.Female, 81.72)]
    public void Graduation_keeps_life_expectancy(string schedule, Sex sex, double published)
    {
        var rates = Bundled.Lookup($"mortality_{schedule}", "rate");
        Assert.That(LifeExpectancy(age => rates.At(("age", age), ("sex", (int)sex))), Is.EqualTo(published).Within(0.015));
    }

    [TestCase("period2021", 1.662, 0.2290)]
    [TestCase("period2019", 1.716, 0.2097)]
    public void Graduation_keeps_total_fertility_and_childlessness(string schedule, double total, double childless)
    {
        const int StepsPerYear = 500;
        var rates = Bundled.Lookup($"parity_fertility_{schedule}", "rate");
        var (women, births) = (new double[] { 1, 0, 0, 0, 0 }, 0.0);
        for (var step = 0; step < 56 * StepsPerYear; step++)
        {
            for (var parity = 4; parity >= 0; parity--)
            {
                var mothers = women[parity] * rates.At(("age", step / StepsPerYear), ("parity", parity)) / StepsPerYear;
                women[parity] -= mothers;
                women[Math.Min(4, parity + 1)] += mothers;
                births += mothers;
            }
        }

        Assert.That(new[] { births, women[0] }, Is.EqualTo(new[] { total, childless }).Within(0.002));
    }

    // NCHS's final life expectancies for men: the tables' own sources differ from them by up to 0.3 years.
    [TestCase(2019, 76.3)]
    [TestCase(2020, 74.2)]
    [TestCase(2021, 73.5)]
    [TestCase(2023, 75.8)]
    public void Death_rates_averaged_over_races_follow_the_pandemic(int year, double published) =>
        Assert.That(LifeExpectancy(age => National("mortality", year, Sex.Male, age)), Is.EqualTo(published).Within(0.35));

    // HFD's totals for 2019 and 2023, NCHS's for 2024, and CBO's for 2040.
    [TestCase(2019, 1.702)]
    [TestCase(2023, 1.622)]
    [TestCase(2024, 1.5995)]
    [TestCase(2040, 1.573)]
    public void Birth_rates_averaged_over_races_give_the_national_total(int year, double published) =>
        Assert.That(Enumerable.Range(0, 120).Sum(age => National("fertility", year, Sex.Female, age)), Is.EqualTo(published).Within(0.006));

    [TestCase(Race.White, 74.0)]
    [TestCase(Race.Black, 67.6)]
    [TestCase(Race.Asian, 81.2)]
    [TestCase(Race.Aian, 62.2)]
    [TestCase(Race.Latino, 74.6)]
    public void Men_of_each_race_have_their_life_expectancy_of_2021(Race race, double published)
    {
        var rates = Bundled.Lookup("mortality", "rate");
        Assert.That(LifeExpectancy(age => rates.At(("year", 2021), ("sex", 0), ("age", age), ("race", (int)race))), Is.EqualTo(published).Within(0.4));
    }

    [Test]
    public void Net_migration_to_July_2024_is_the_Census_Bureaus()
    {
        var table = Bundled.Table("international_migration");
        double[] net = [.. table.Doubles("immigrants").Zip(table.Doubles("emigrants"), (arrived, left) => arrived - left)];
        Assert.That((net[0] / 2) + net[1..5].Sum() + (net[5] / 2), Is.EqualTo(477_029 + 376_004 + 1_693_535 + 2_294_299 + 2_786_119).Within(1).Percent);
    }

    private static double National(string table, int year, Sex sex, int age) => Enum.GetValues<Race>().Sum(race =>
    {
        (string, int)[] cell = [("year", year), ("sex", (int)sex), ("age", age), ("race", (int)race)];
        return Bundled.Lookup(table, "rate").At(cell) * Bundled.Lookup("race_shares", "share").At(cell);
    });

    /// <summary>Sums survival in hundredths of a year.</summary>
    private static double LifeExpectancy(Func<int, double> rateAtAge)
    {
        double hazard = 0, years = 0;
        foreach (var rate in Enumerable.Range(0, 130).Select(rateAtAge).SelectMany(rate => Enumerable.Repeat(rate / 100, 100)))
        {
            years += Math.Exp(-hazard - (rate / 2)) / 100;
            hazard += rate;
        }

        return years;
    }
}
