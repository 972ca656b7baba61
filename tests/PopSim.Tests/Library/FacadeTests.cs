using System.Globalization;
using Microsoft.Data.Analysis;
using PopSim.Engine;

namespace PopSim.Tests;

[NonParallelizable]
public class FacadeTests
{
    private static readonly Spec Small =
        Spec.Load().With("population.population_size", 1_000).With("time.end", "2020-08-01").With("population_observer.years", 2020);

    private TempFolder folder;
    private Run run;
    private string printed;

    [OneTimeSetUp]
    public void Simulate()
    {
        folder = new();
        using var console = new StringWriter();
        var (output, error) = (Console.Out, Console.Error);
        Console.SetOut(console);
        Console.SetError(console);
        try
        {
            run = Run.Simulate(Small, folder["out"]);
            run.Generate("decennial_census").ToDataFrame();
        }
        finally
        {
            Console.SetOut(output);
            Console.SetError(error);
        }

        printed = console.ToString();
    }

    [OneTimeTearDown]
    public void DeleteRun() => folder.Dispose();

    [Test]
    public void The_library_prints_nothing() => Assert.That(printed, Is.Empty);

    [Test]
    public void An_interactive_simulation_has_the_same_people_as_a_run()
    {
        var simulation = InteractiveSimulation.Start(Small);
        simulation.RunUntil(new Day(2020, 7, 1));
        Assert.That(People(simulation.Population()), Is.EqualTo(People(run.Generate("population").ToDataFrame())));

        static IEnumerable<string> People(DataFrame frame) => frame.Rows
            .Select(row => FormattableString.Invariant($"{row["date_of_birth"]} {row["sex"]} {row["state"]} {row["marital_status"]} {row["income"]}"))
            .Order(StringComparer.Ordinal);
    }

    [Test]
    public void A_tables_frame_has_the_numbers_of_its_CSV()
    {
        var table = run.Tables["population"];
        var (frame, measure) = (table.ToDataFrame(), table.Measures[0]);
        var lines = File.ReadAllLines(folder["out/tables/population.csv"]).Select(line => line.Split(',')).ToList();
        var column = Array.IndexOf(lines[0], measure);
        var written = lines.Skip(1).Sum(cells => double.Parse(cells[column], CultureInfo.InvariantCulture));
        Assert.That((double)frame[measure].Sum(), Is.EqualTo(written).Within(1e-3).Percent.And.Positive);
    }

    [Test]
    public void Html_shows_the_first_rows_and_keeps_text_as_text()
    {
        var html = Html.Of(new DataFrame(new StringDataFrameColumn("<name>", ["<script>", null, "hidden"])), rows: 2).ToString();
        Assert.That(html, Does.Contain("&lt;name&gt;").And.Contain("&lt;script&gt;").And.Contain("The first 2 of 3 rows").And.Not.Contain("hidden"));
        Assert.That(Html.Of(run.Generate("decennial_census"), rows: 3).ToString().Split("<tr>"), Has.Length.EqualTo(5));
        Assert.That(Html.Of(run).ToString(), Does.Contain("1,000 people from 2019-01-01 to 2020-08-01").And.Contain("decennial_census"));
    }
}
