using CsCheck;

namespace PopSim.Engine.Tests;

public sealed class TabulatorTests
{
    private const string Everything = """
        tables:
          lived:
            by: [year, age, side, years_in_side]
            bands: {age: [0, 1-39, 40+], years_in_side: [0, 1+]}
            measures: {years: {type: person_years}, deaths: {type: events, of: death}, people: {}, pay: {type: mean, of: income}}
          since: {by: [years_since_move], bands: {years_since_move: [0, 1+]}, measures: {moves: {type: events, of: move}, years: {type: person_years}}}
        alignment: {few: {rate: fertility, totals: {2020: 30}}}
        """;

    [TestCase("weak", 365, 28)]
    [TestCase("side", 365, 28)]
    [TestCase("side", 365, 365)]
    [TestCase("silent", 1, 28)]
    public void Person_years_equal_a_daily_head_count(string column, int refreshDays, int stepDays)
    {
        var days = new Dictionary<(string, string, int), int>();
        var probe = new TownProbe(model =>
        {
            var born = model.Use(Town.Born);
            Trait trait = null!;
            model.AfterSetup(assembled => trait = assembled.Trait(Town.People, column));
            model.EachMorning(today =>
            {
                foreach (var person in born.Table.ActiveRows.Where(_ => today.Year < 2022))
                {
                    var key = ($"{today.Year}", $"{today.WholeYearsSince(born[person])}", (int)trait.Of(person, today));
                    days[key] = days.GetValueOrDefault(key) + 1;
                }
            });
        });

        var tables = Town.Run(
            $$"""tables: {t: {by: [year, age, {{column}}], bands: {age: 0-99 by 1}, refresh_days: {{refreshDays}}, measures: {years: {type: person_years} } } }""",
            size: 300,
            stepDays: stepDays,
            others: probe);

        var classes = tables["t"].LabelsOf(column).ToList();
        var tabulated = tables["t"].Rows.Where(row => !row.IsEmpty)
            .ToDictionary(
                row => (row.Labels[0], row.Labels[1], classes.IndexOf(row.Labels[2])), row => (int)Math.Round(row.Values[0].Value * Day.PerYear));
        Assert.That(tabulated.OrderBy(cell => cell.Key), Is.EqualTo(days.OrderBy(cell => cell.Key)));
        Assert.That(tables.Notes, Is.Empty);
    }

    [Test]
    public void Changes_that_come_with_no_event_are_reported() =>
        Assert.That(Town.Run("tables: {t: {by: silent, measures: {years: {type: person_years}}}}").Notes.Single(),
            Does.Contain("table t").And.Contain("refresh_days"));

    [Test]
    public void Anniversaries_fall_where_ages_change() => Gen.Select(Gen.Int[-30_000, 30_000], Gen.Int[1, 120]).Sample(
        (born, years) =>
        {
            var anniversary = new Calendar.Anniversary(born);
            var day = new Day(anniversary.In(anniversary.Year + years));
            return day.WholeYearsSince(new(born)) == years && (day - 1).WholeYearsSince(new(born)) == years - 1;
        },
        iter: 20_000,
        seed: "0000000000001",
        threads: 1);

    [Test]
    public void Counts_sums_means_and_shares_equal_a_plain_pass()
    {
        var seen = new List<(bool Weak, double Income)>();
        var probe = new TownProbe(model =>
        {
            var (born, weak, income) = (model.Use(Town.Born), model.Use(Town.Weak), model.Use(Town.Income));
            model.EachMorning(today => seen.AddRange(
                from person in today == new Day(2020, 4, 1) ? born.Table.ActiveRows : []
                where today.WholeYearsSince(born[person]) is (>= 18 and < 65) or >= 70
                select (weak[person], income[person])));
        });

        var table = Town.Run(
            """
            tables:
              t:
                by: weak
                on: 2020-04-01
                where: {age: [18-64, 30-40, 70+]}
                scale: true
                measures:
                  people: {}
                  total: {type: sum, of: income}
                  mean: {type: mean, of: income}
                  rich: {type: share, where: {income: 55.5+}, times: 100}
                  part: {type: share, of: weak}
                  again: {type: ratio, of: total, per: people}
            """,
            others: probe)["t"];

        var weak = seen.Where(one => one.Weak).Select(one => one.Income).ToList();
        double[] expected = [500 * weak.Count, 500 * weak.Sum(), weak.Average(),
            100.0 * weak.Count(pay => pay >= 55.5) / weak.Count, (double)weak.Count / seen.Count, weak.Average()];
        Assert.That(table.Measures.Select(measure => table.Estimate(measure, ("weak", "true")).Value), Is.EqualTo(expected).Within(1e-9).Percent);
    }

    [Test]
    public void Rates_life_expectancy_and_total_rates_recover_a_constant_hazard()
    {
        var table = Town.Run(
            """
            tables:
              t:
                where: {weak: true}
                measures:
                  deaths: {type: events, of: death}
                  years: {type: person_years}
                  rate: {type: ratio, of: deaths, per: years}
                  e0: {type: life_expectancy, of: death}
                  e65: {type: life_expectancy, of: death, where: {age: 65+}}
                  total: {type: total_rate, of: death, where: {age: 20-39}}
            """,
            years: 20,
            size: 30_000)["t"];

        foreach (var (measure, expected) in new[] { ("rate", Town.WeakDeathRate), ("e0", 1 / Town.WeakDeathRate),
            ("e65", 1 / Town.WeakDeathRate), ("total", 20 * Town.WeakDeathRate) })
        {
            Assert.That(table.Estimate(measure).Value, Statistically.Near(expected, table.Estimate(measure).StandardError), measure);
            Assert.That(table.Estimate(measure).StandardError, Is.InRange(0.001 * expected, 0.03 * expected), measure);
        }
    }

    [Test]
    public void An_event_is_counted_at_the_time_since_the_one_before()
    {
        var (last, gaps) = (new Dictionary<int, Day>(), new List<int>());
        var probe = new TownProbe(model => model.Milestone("move", Town.People).Recorded += (person, _) =>
        {
            gaps.AddRange(last.TryGetValue(person, out var before) ? [model.Clock.Today.WholeYearsSince(before)] : []);
            last[person] = model.Clock.Today;
        });

        var moves = Town.Run(Everything, others: probe)["since"].Rows.Select(row => row.Values[0].Value);
        Assert.That(moves, Is.EqualTo([gaps.Count(gap => gap == 0), gaps.Count(gap => gap > 0)]).And.All.Positive);
    }

    [Test]
    public void A_run_resumed_from_a_checkpoint_gives_the_same_tables()
    {
        var (first, second) = (Town.Create(Everything), Town.Create(Everything));
        using var checkpoint = new MemoryStream();
        first.Initialize();
        first.RunUntil(new(2020, 7, 1));
        first.Save(checkpoint);
        checkpoint.Position = 0;
        second.Load(checkpoint);

        Assert.That(Town.Bytes(Town.Finish(second, 3)), Is.EqualTo(Town.Bytes(Town.Run(Everything))));
    }

    [TestCase(3)]
    [TestCase(70)]
    public void Shards_add_up_and_seeds_average(int count)
    {
        var shards = Enumerable.Range(0, count).Select(i => Town.Run(Everything, shard: new(i, count, 4000))).ToList();
        var merged = TableSet.Merge(shards.Select(shard => TableSetFile.Read(new BinaryReader(new MemoryStream(Town.Bytes(shard))))), count);
        var deaths = merged["lived"].Estimate("deaths");
        var (one, other) = (Town.Run(Everything, seed: 1), Town.Run(Everything, seed: 2));

        Assert.That(deaths.Value, Is.EqualTo(shards.Sum(shard => shard["lived"].Estimate("deaths").Value)));
        Assert.That(deaths.StandardError, Is.EqualTo(Math.Sqrt(deaths.Value * 0.83)).Within(45).Percent);
        Assert.That(merged["alignment"].Estimate("target").Value, Is.EqualTo(30));
        Assert.That(TableSet.Pool([one, other])["lived"].Estimate("people").Value,
            Is.EqualTo((one["lived"].Estimate("people") + other["lived"].Estimate("people")).Value / 2).Within(1e-9));
        Assert.Throws<InputException>(() => TableSet.Pool([one, Town.Run(Everything, years: 2)]));
    }

    [Test]
    public void Standard_errors_match_the_spread_over_seeds_when_households_act_together()
    {
        const string Spec =
            "tables: {t: {by: side, where: {year: 2020}, measures: {people: {}, moves: {type: events, of: move}, pay: {type: mean, of: income}}}}";
        var runs = Enumerable.Range(0, 150).Select(seed => Town.Run(Spec, years: 2, size: 1200, seed: seed)["t"]).ToList();
        foreach (var measure in runs[0].Measures)
        {
            // Ignoring households would halve these errors. The spread of 150 runs is itself good to 6%.
            var estimates = runs.ConvertAll(table => table.Estimate(measure, ("side", "North")));
            var mean = estimates.Average(estimate => estimate.Value);
            var spread = Math.Sqrt(estimates.Sum(estimate => Math.Pow(estimate.Value - mean, 2)) / (runs.Count - 1));
            Assert.That(estimates.Average(estimate => estimate.StandardError) / spread, Statistically.Near(1, 0.06), measure);
        }
    }

    [Test]
    public void A_fixed_starting_population_has_no_error() =>
        Assert.That(Town.Run("tables: {t: {on: 2019-01-01}}", size: 1003)["t"].Estimate("count").ToString(), Is.EqualTo("1003 ± 0"));

    [Test]
    public void Empty_cells_are_blank_and_labels_stay_text()
    {
        using var folder = new TempFolder();
        Town.Run("tables: {t: {by: [side, age], bands: {age: [0-109, 110+]}, measures: {n: {}, pay: {type: mean, of: income}}}}").WriteCsv(folder.Root);

        var lines = File.ReadAllLines(folder["t.csv"]);
        Assert.That(lines[0], Is.EqualTo("side,age,n,n_se,pay,pay_se"));
        Assert.That(lines[2], Is.EqualTo("North,110+,,,,"));
        Assert.That(lines[3], Does.StartWith("\"'=South, <b>\",0-109,"));
    }

    [Test]
    public void The_audit_of_rates_sees_events_that_the_rate_does_not_explain()
    {
        var cheat = new TownProbe(model =>
        {
            Hazard mortality = null!;
            model.AfterSetup(assembled => mortality = assembled.Hazard("mortality"));
            model.EachDay(today => mortality.Force(today.Number % 8000));
        });
        var (fair, unfair) = (Town.Run("{}", size: 8000)["rates"], Town.Run("{}", size: 8000, others: cheat)["rates"]);

        Assert.That(fair.Rows.Select(row => Math.Abs(row.Values[2].Value - 1) / row.Values[2].StandardError), Is.All.LessThan(Statistically.Z));
        Assert.That(unfair.Estimate("ratio", ("rate", "mortality")).Value, Is.GreaterThan(1.5));
    }
}
