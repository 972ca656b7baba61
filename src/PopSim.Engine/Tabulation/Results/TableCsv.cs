using System.Globalization;

namespace PopSim.Engine;

/// <summary>Writes tables as CSV.</summary>
internal static class TableCsv
{
    private const int ValueDigits = 7;
    private const int ErrorDigits = 4;

    public static void Write(ResultTable table, string path) => CsvWriter.Write(path, csv =>
    {
        var measures = table.Measures.SelectMany(name => table.Shape.Exact ? [name] : new[] { name, $"{name}_se" });
        csv.Row([.. table.Dimensions.Select(dimension => dimension.Name), .. measures]);
        foreach (var row in table.Rows)
        {
            foreach (var label in row.Labels)
            {
                csv.Text(label);
            }

            foreach (var estimate in row.Values)
            {
                Add(csv, row.IsEmpty ? Estimate.Blank : estimate, withError: !table.Shape.Exact);
            }

            csv.EndRow();
        }
    });

    /// <summary>Adds an estimate's cells, rounded so that the last bits of a sum or an exponential never show.</summary>
    public static void Add(CsvWriter csv, Estimate estimate, bool withError = true)
    {
        csv.Number(Round(estimate.Value, ValueDigits));
        if (withError)
        {
            csv.Number(Round(estimate.StandardError, ErrorDigits));
        }
    }

    /// <summary>Rounds to significant digits, but never drops a whole unit.</summary>
    public static double Round(double value, int digits = ValueDigits) =>
        !double.IsFinite(value) ? double.NaN
        : Math.Abs(value) >= Math.Pow(10, digits - 1) ? Math.Round(value)
        : double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) + 0.0;
}
