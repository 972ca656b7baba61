using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Analysis;

/// <summary>The report's trends and pyramids, scaled to the real population so that they stand beside the Census Bureau's figures.</summary>
internal static class PopulationSections
{
    private const int MostPyramids = 6;

    public static void AddTo(HtmlPage page, Evidence run)
    {
        if (Trends(run).ToList() is { Count: > 0 } trends)
        {
            page.Section("Trends").Paragraph(
                $"Totals are scaled up: each simulated person stands for {Scale.Short(run.Tables.Scale, percent: false, digits: 4)}.").Charts(trends);
        }

        if (run.BuiltIn("population") is { } population && run.CountedYears(population) is { Length: > 0 } years)
        {
            page.Section("Pyramids").Charts(Pyramids(run, population, years));
        }
    }

    private static IEnumerable<Markup> Trends(Evidence run)
    {
        Series[] National(string name, int[] years, Func<int, double> of, bool points = true, double shift = 0) =>
            run.IsNation ? Plots.Target(name, years, of, points, shift) : [];

        // The Bureau's years end on 30 June, so they are drawn half a year early.
        Series[] Component(string name, string column, int[] years) => National(name, years, year => run.Census.Component(column, year), shift: -0.5);

        if (run.BuiltIn("population") is { } population && run.CountedYears(population) is { Length: > 0 } counted)
        {
            yield return Chart.Lines("Population on 1 July",
            [
                Plots.Line("Simulated", counted, year => run.Real(population, "people", Evidence.Year(year))),
                .. National("Census estimates", counted, year => run.Census.Total(year, projected: false)),
                .. National("Census projection", counted, year => run.Census.Total(year, projected: true), points: false),
                .. run.State is { } state ? Plots.Target("Census estimates", counted, year => run.Census.InState(state, year)) : [],
            ]);
        }

        foreach (var (name, title) in new[] { ("births", "Births"), ("deaths", "Deaths") })
        {
            if (Yearly(run, name) is var (table, years))
            {
                yield return Chart.Lines(title,
                    [Plots.Line("Simulated", years, year => run.Real(table, name, Evidence.Year(year))), .. Component("Census estimates", name, years)]);
            }
        }

        if (Yearly(run, "migration") is var (migration, migrationYears))
        {
            var net = Plots.Line("Simulated", migrationYears,
                year => run.Real(migration, "immigrants", Evidence.Year(year)) - run.Real(migration, "emigrants", Evidence.Year(year)));
            yield return Chart.Lines(
                "Net immigration", [net, .. Component("Census estimates", "net_migration", migrationYears)], new() { FromZero = true });
        }

        if (Yearly(run, "life_expectancy") is var (lives, lifeYears))
        {
            yield return Chart.Lines(lives.Description, Labels.Of<Sex>().Select(sex =>
                Plots.Line(sex, lifeYears, year => lives.Estimate("life_expectancy", Evidence.Year(year), ("sex", sex)))));
        }

        if (Yearly(run, "total_fertility") is var (fertility, fertileYears))
        {
            yield return Chart.Lines(
                fertility.Description, [Plots.Line("Simulated", fertileYears, year => fertility.Estimate("total_fertility", Evidence.Year(year)))]);
        }
    }

    private static (ResultTable Table, int[] Years)? Yearly(Evidence run, string name) =>
        run.BuiltIn(name) is { } table && run.WholeYears(table) is { Length: > 0 } years ? (table, years) : null;

    private static IEnumerable<Markup> Pyramids(Evidence run, ResultTable population, int[] counted)
    {
        var years = Enumerable.Range(0, MostPyramids).Select(i => counted[(int)Math.Round(i * (counted.Length - 1.0) / (MostPyramids - 1))]).Distinct();
        var shapes = years.Select(year => (Year: year, Bands: population.LabelsOf("age").Select(age =>
        {
            double People(Sex sex) => run.Real(population, "people", Evidence.Year(year), ("age", age), ("sex", sex.ToString())).Value;
            return (Label: age, Males: People(Sex.Male), Females: People(Sex.Female));
        }).ToList())).ToList();
        var sameScale = new ChartOptions { Range = (0, shapes.SelectMany(shape => shape.Bands).Max(band => Math.Max(band.Males, band.Females))) };
        return shapes.Select(shape => Chart.Pyramid($"1 July {shape.Year}", shape.Bands, Outline(run, shape.Year), sameScale));
    }

    private static (string, IReadOnlyList<(double, double)>)? Outline(Evidence run, int year)
    {
        var projected = run.Census.ByAge(year, projected: false) is null;
        return run.IsNation && run.Census.ByAge(year, projected) is { } people
            ? (projected ? "Census projection" : "Census estimates",
                [.. Enumerable.Range(0, people.GetLength(1)).Select(group => (people[0, group], people[1, group]))])
            : null;
    }
}
