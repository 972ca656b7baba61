using System.Globalization;
using PopSim.Engine;
using PopSim.Testing;

namespace PopSim.Inference.Tests;

public sealed class FitFolderTests
{
    private const string Hostile = "=Z<script>";

    private static readonly MigrationFitSettings Settings = new() { Quick = true, Draws = 50, Forecast = new() { Until = 1990, Branches = 5 } };

    private TempFolder folder = null!;
    private MigrationFit fit = null!;

    [OneTimeSetUp]
    public void FitTwoOrigins()
    {
        folder = new();

        // Surveys of the 1950s make a short model.
        var rows = from origin in new[] { "Cuba", Hostile }
                   from year in Enumerable.Range(1955, 6)
                   from entry in Enumerable.Range(1950, year - 1949)
                   from age in new[] { 20, 25, 30, 35 }
                   select $"{origin},{year},{entry},{age + year - entry},{(entry == year ? 500 : 1000)},{(entry == year ? 5 : 10)}\n";
        folder.Write("counts.csv", "origin,survey_year,entry_year,age,population,respondents\n" + string.Concat(rows));
        fit = Run("fit", Settings);
    }

    [OneTimeTearDown]
    public void Clean() => folder.Dispose();

    [Test]
    public void The_tables_agree_with_one_another()
    {
        var cuba = fit.Origins.Single(origin => origin.Origin == "Cuba");

        Assert.That(File.ReadLines(folder["fit/arrivals.csv"]).First(), Is.EqualTo("origin,year,mean,lower,upper"));
        Assert.That(Column("fit/arrivals.csv", "mean", ("origin", "Cuba")), Is.EqualTo(cuba.Arrivals.Select(year => year.Mean)).Within(0.01));
        Assert.That(Column("fit/draws.csv", "value", ("origin", "Cuba"), ("quantity", "arrivals_1960")).Average(),
            Is.EqualTo(cuba.Arrivals[^1].Mean).Within(0.01));
        Assert.That(Column("fit/stocks.csv", "true_mean", ("origin", "Cuba"), ("year", "1960")).Sum(), Is.EqualTo(cuba.Stocks[^1].Mean).Within(0.5));
        Assert.That(Column("fit/stock_totals.csv", "raw", ("origin", "Cuba"), ("year", "1960")).Single(), Is.EqualTo(42_000));
        Assert.That(Column("fit/totals.csv", "immigrants", ("year", "1960")).Average(),
            Is.EqualTo(fit.Origins.Sum(origin => origin.Arrivals[^1].Mean)).Within(0.5));
        Assert.That(Column("fit/region_arrivals.csv", "mean", ("region", "All"), ("year", "1960")).Single(),
            Is.EqualTo(fit.Origins.Sum(origin => origin.Arrivals[^1].Mean)).Within(0.01));
    }

    [Test]
    public void Level_arrivals_at_a_few_exact_ages_are_fitted_without_a_warning() => Assert.That(fit.Warnings, Is.Empty);

    [Test]
    public void Names_stay_text()
    {
        Assert.That(File.ReadAllText(fit.ReportPath), Does.Contain("=Z&lt;script&gt;").And.Not.Contain("<script").And.Not.Contain("NaN"));
        Assert.That(File.ReadAllText(folder["fit/arrivals.csv"]), Does.Contain($"\n'{Hostile},1950,"));
    }

    [Test]
    public void Turning_the_undercount_off_lowers_arrivals_by_it()
    {
        var uncorrected = Run("plain", Settings.WithOverride("undercount=0") with { Origins = ["CUB"] }).Origins.Single();

        // Early surveys miss 7.5%, and more of those who came lately.
        var corrected = fit.Origins.Single(origin => origin.Origin == "Cuba");
        Assert.That(uncorrected.Stocks[^1].Mean / corrected.Stocks[^1].Mean, Is.InRange(0.89, 0.925));

        // With nobody missed, the populations of the six surveys add up to their counts.
        Assert.That(uncorrected.Stocks.Sum(stock => stock.Mean), Is.EqualTo(192_000).Within(1.5).Percent);
    }

    [Test]
    public void An_interrupted_fit_keeps_its_finished_origins_and_goes_on_from_them()
    {
        using var stop = new CancellationTokenSource();
        Assert.That(() => Run("stopped", Settings, new StopAt("Cuba", stop), stop.Token), Throws.InstanceOf<OperationCanceledException>());
        Assert.That(Column("stopped/arrivals.csv", "mean", ("origin", Hostile)), Has.Count.EqualTo(11));
        Assert.That(File.ReadAllText(folder["stopped/diagnostics.json"]), Does.Contain("\"finished\": false"));
        var saved = Directory.GetFiles(folder["stopped/posteriors"]).Single();
        File.SetLastWriteTimeUtc(saved, DateTime.UnixEpoch);

        Run("stopped", Settings);

        Assert.That(File.GetLastWriteTimeUtc(saved), Is.EqualTo(DateTime.UnixEpoch));
        AssertSameFiles("fit", "stopped");
    }

    [Test]
    public void Damaged_draws_are_made_again()
    {
        foreach (var (i, saved) in Directory.GetFiles(folder["fit/posteriors"]).Index())
        {
            folder.Write($"damaged/posteriors/{Path.GetFileName(saved)}", i == 0 ? File.ReadAllText(saved)[..100] : "{}");
        }

        Run("damaged", Settings);

        AssertSameFiles("fit", "damaged");
    }

    [Test]
    [SetCulture("de-DE")]
    public void Sampling_gives_the_same_files_on_any_number_of_threads_and_warns_of_short_chains()
    {
        var brief = Settings with { Quick = false, Iterations = 40, Origins = ["Cuba"] };

        var result = Run("three", brief);
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        Run("one", brief with { Threads = 1 });

        AssertSameFiles("three", "one");
        Assert.That(result.Origins.Single().Trusted, Is.False);
        Assert.That(result.Warnings, Has.Some.Contains("effective sample size"));
    }

    [Test]
    public void Too_few_surveys_are_named() => Assert.That(
        Run("few", Settings with { HoldOut = [1955, 1956, 1957, 1958], Origins = ["Cuba"] }).Warnings,
        Has.Some.StartsWith("Cuba: Too few survey years to separate arrivals from exits (1959, 1960)"));

    [Test]
    public void The_forecast_keeps_the_recent_level_and_widens_with_its_volatility()
    {
        var steady = Settings with { Forecast = Settings.Forecast with { Volatility = 0, Persistence = 0, LevelYears = 2, UsBornEmigrants = 1e6 } };

        Run("steady", steady);

        List<double> Immigrants(string fitFolder, int year) => Column($"{fitFolder}/totals.csv", "immigrants", ("year", $"{year}"));
        Assert.That(Immigrants("steady", 1990), Is.EqualTo(Immigrants("fit", 1959).Zip(Immigrants("fit", 1960), (a, b) => (a + b) / 2)).Within(1));
        Assert.That(Immigrants("fit", 1990).Max() - Immigrants("fit", 1990).Min(),
            Is.GreaterThan(1.3 * (Immigrants("steady", 1990).Max() - Immigrants("steady", 1990).Min())));
        Assert.That(Column("steady/totals.csv", "emigrants"), Has.All.GreaterThan(1e6));
        Assert.That(File.ReadAllText(fit.BranchesPath), Does.Contain("draw: [0, 10, 20, 30, 40]"));
    }

    [TestCase("mine/report.html", "mine", "not part of an earlier fit")]
    [TestCase("newer/diagnostics.json", "newer", "format version 2")]
    public void A_folder_that_is_not_ours_to_replace_is_left_alone(string file, string output, string message)
    {
        const string Content = """{"format_version": 2}""";
        folder.Write(file, Content);
        Directory.CreateDirectory(folder["newer/posteriors"]);

        Assert.That(() => Run(output, Settings), Throws.TypeOf<InputException>().With.Message.Contains(message));
        Assert.That(File.ReadAllText(folder[file]), Is.EqualTo(Content));
    }

    [Test]
    public void Settings_made_in_code_are_checked() =>
        Assert.That(() => Run("unchecked", Settings with { Chains = 0 }), Throws.TypeOf<InputException>().With.Message.Contains("chains"));

    private MigrationFit Run(string output, MigrationFitSettings settings, IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default) =>
        MigrationFitter.Run([folder["counts.csv"]], folder[output], settings, progress, cancellation);

    private void AssertSameFiles(string one, string other)
    {
        foreach (var name in Directory.GetFiles(folder[one]).Select(Path.GetFileName))
        {
            Assert.That(File.ReadAllText(folder[$"{other}/{name}"]), Is.EqualTo(File.ReadAllText(folder[$"{one}/{name}"])), name);
        }
    }

    private List<double> Column(string path, string column, params (string Column, string Value)[] filters)
    {
        using var file = DelimitedFile.Open(folder[path], column);
        var values = new List<double>();
        while (file.Read())
        {
            if (filters.All(filter => file.Text(file.Column(filter.Column)) == filter.Value))
            {
                values.Add(file.Double(file.Column(column)));
            }
        }

        return values;
    }

    private sealed class StopAt(string origin, CancellationTokenSource stop) : IProgress<ProgressReport>
    {
        public void Report(ProgressReport value)
        {
            if (value.Detail == origin)
            {
                stop.Cancel();
            }
        }
    }
}
