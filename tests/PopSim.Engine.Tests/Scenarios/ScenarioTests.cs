namespace PopSim.Engine.Tests;

public sealed class ScenarioTests
{
    private const string Deaths = """
        tables: {t: {by: [year, weak], measures: {deaths: {type: events, of: death}, years: {type: person_years}, rate: {type: ratio, of: deaths, per: years}}}}

        """;

    [TestCase(0.5, 28)]
    [TestCase(2.0, 200)]
    [TestCase(0.0, 200)]
    public void A_scenario_changes_one_group_in_one_period(double multiplier, int stepDays)
    {
        var scenario = FormattableString.Invariant(
            $"scenarios: {{s: {{rate: mortality, multiply: {multiplier}, where: {{weak: true}}, from: 2020-01-01, until: 2021-01-01}}}}");
        var table = Town.Run(Deaths + scenario, size: 60_000, stepDays: stepDays)["t"];
        foreach (var row in table.Rows)
        {
            var expected = row.Labels[1] == "false" ? Town.StrongDeathRate : Town.WeakDeathRate * (row.Labels[0] == "2020" ? multiplier : 1);
            Assert.That(row.Values[0].Value, Statistically.Count(expected * row.Values[1].Value), string.Join(' ', row.Labels));
        }
    }

    [Test]
    public void Paired_errors_match_the_spread_of_the_difference()
    {
        var changes = Enumerable.Range(0, 80).Select(seed =>
            Town.Run(Deaths + "scenarios: {s: {rate: mortality, multiply: 0.9}}", years: 2, seed: seed)["t"].Estimate("deaths")
            - Town.Run(Deaths, years: 2, seed: seed)["t"].Estimate("deaths")).ToList();
        var mean = changes.Average(change => change.Value);
        var spread = Math.Sqrt(changes.Sum(change => Math.Pow(change.Value - mean, 2)) / (changes.Count - 1));

        Assert.That(changes.Average(change => change.StandardError) / spread, Statistically.Near(1, 0.08));
    }

    [Test]
    public void Alignment_meets_its_totals_and_keeps_relative_risks()
    {
        const string Spec = Deaths + "alignment: {all: {rate: mortality, totals: {2020: 150_000}, scale: true}}";
        var tables = TableSet.Merge(Enumerable.Range(0, 3).Select(i => Town.Run(Spec, shard: new(i, 3, 40_000))), 3);
        Estimate Rate(string year, string weak) => tables["t"].Estimate("rate", ("year", year), ("weak", weak));
        var risk = Rate("2020", "true") / Rate("2020", "false");

        Assert.That(tables["t"].Estimate("deaths", ("year", "2020")).Value, Is.EqualTo(6000));
        Assert.That(tables["alignment"].Estimate("shortfall").Value, Is.Zero);
        Assert.That(risk.Value, Statistically.Near(Town.WeakDeathRate / Town.StrongDeathRate, risk.StandardError));
        Assert.That(Rate("2021", "true").Value, Statistically.Near(Town.WeakDeathRate, Rate("2021", "true").StandardError));
    }

    [Test]
    public void Alignment_can_count_the_people_that_an_event_moves()
    {
        var tables = Town.Run(
            "tables: {t: {by: year, measures: {n: {type: events, of: move}}}}\nalignment: {a: {rate: moving, event: move, totals: {2019: 100}}}");
        Assert.That(tables["t"].Estimate("n", ("year", "2019")).Value, Is.InRange(100, 100 + Town.HouseholdSize - 1));
    }

    [Test]
    public void A_total_beyond_those_at_risk_is_reported_as_a_shortfall()
    {
        var tables = Town.Run(Deaths + "alignment: {old: {rate: mortality, where: {age: 75+}, totals: {2019: 1000}}}");
        var (achieved, shortfall) = (tables["alignment"].Estimate("achieved").Value, tables["alignment"].Estimate("shortfall").Value);

        Assert.That(achieved, Is.InRange(90, 200));
        Assert.That(achieved + shortfall, Is.EqualTo(1000));
    }

    [TestCase("scenarios: {s: {rate: mortalty, multiply: 1}}", "scenarios.s.rate: There is no rate named 'mortalty'. Did you mean 'mortality'?")]
    [TestCase("scenarios: {s: {rate: mortality, multiply: -1}}", "scenarios.s.multiply")]
    [TestCase("scenarios: {s: {rate: mortality}}", "lacks the key 'multiply'")]
    [TestCase("scenarios: {s: {rate: mortality, multiply: 1, where: {wek: true}}}", "Did you mean 'weak'?")]
    [TestCase("scenarios: {s: {rate: mortality, multiply: 1, from: 2021-01-01, until: 2020-01-01}}", "is not after")]
    [TestCase("alignment: {a: {rate: mortality, totals: {2020: -5}}}", "alignment.a.totals")]
    [TestCase("alignment: {a: {rate: mortality, event: dearth, totals: {2020: 5}}}", "alignment.a.event")]
    public void Bad_changes_are_refused(string spec, string message) =>
        Assert.That(Assert.Throws<InputException>(() => Town.Create(spec))!.Message, Does.Contain(message));
}
