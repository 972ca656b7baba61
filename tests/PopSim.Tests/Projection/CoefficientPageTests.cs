using System.Globalization;
using System.Text;
using PopSim.Artifacts;

namespace PopSim.Tests;

internal sealed class CoefficientPageTests
{
    private const string Introduction = """
        # Projection coefficients

        The regressions in the bundled artifact, written from its tables `projection_models` and `projection_coefficients`.
        [Projection](projection.md) says what each is for and which survey it comes from.

        A cell is a coefficient with its standard error in brackets. Logits are in log odds against the outcome that has no column, and literacy
        is in log points. The level that has no row is the reference. Standard errors allow for neither the surveys' designs nor imputed values,
        so they are too small.

        """;

    [Test]
    public void The_page_lists_the_bundled_coefficients()
    {
        var page = new StringBuilder(Introduction);
        ArtifactTable models = Artifact.Bundled.Table(FittedModels.ModelTable), table = Artifact.Bundled.Table(FittedModels.CoefficientTable);
        string Cell(string column, int row) => table.Strings(column)[row];
        foreach (var model in Enumerable.Range(0, table.RowCount).GroupBy(row => Cell("model", row)))
        {
            page.Append(CultureInfo.InvariantCulture, $"\n## {model.Key}\n\n");
            foreach (var row in Enumerable.Range(0, models.RowCount).Where(row => models.Strings("model")[row] == model.Key))
            {
                page.Append(Sample(models, row));
            }

            // A logit's strata stand side by side. A multinomial logit's outcomes do, and its strata follow one another.
            var byOutcome = model.DistinctBy(row => Cell("outcome", row)).Skip(1).Any();
            var across = byOutcome ? "outcome" : "stratum";
            foreach (var block in model.GroupBy(row => byOutcome ? Cell("stratum", row) : "all"))
            {
                var columns = block.Select(row => Cell(across, row)).Distinct().ToList();
                page.Append(
                    CultureInfo.InvariantCulture, $"\n| Term{(block.Key == "all" ? "" : $" ({block.Key})")} | {string.Join(" | ", columns)} |\n");
                page.Append(CultureInfo.InvariantCulture, $"|---|{string.Concat(columns.Select(_ => "---:|"))}\n");
                foreach (var level in block.GroupBy(row => $"{Cell("term", row)}: {Cell("level", row)}".TrimEnd(':', ' ')))
                {
                    var cells =
                        columns.Select(column => string.Concat(level.Where(row => Cell(across, row) == column).Select(row => Estimate(table, row))));
                    page.Append(CultureInfo.InvariantCulture, $"| {level.Key} | {string.Join(" | ", cells)} |\n");
                }
            }
        }

        Approved.Matches("docs/projection-coefficients.md", page.ToString());
    }

    private static string Estimate(ArtifactTable table, int row) =>
        string.Create(CultureInfo.InvariantCulture, $"{table.Doubles("coefficient")[row]:0.000} ({table.Doubles("standard_error")[row]:0.000})");

    private static string Sample(ArtifactTable models, int row)
    {
        var line = new StringBuilder("- ").Append(models.Strings("stratum")[row] is not "all" and var stratum ? $"{stratum}: " : "");
        line.Append(CultureInfo.InvariantCulture, $"{models.Ints("records")[row]:N0} records");
        if (models.Ints("detail_records")[row] is > 0 and var detailed)
        {
            line.Append(CultureInfo.InvariantCulture, $", and {detailed:N0} in the first fit");
        }

        if (models.Doubles("residual_deviation")[row] is > 0 and var deviation)
        {
            line.Append(CultureInfo.InvariantCulture, $"; residual deviation {deviation}");
        }

        return line.Append(models.Strings("levels_without_data")[row] is { Length: > 0 } empty
            ? $"; no data for {empty}"
            : "").Append(".\n").ToString();
    }
}
