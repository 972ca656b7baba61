using System.ComponentModel;
using System.Globalization;
using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>Rows of a mother-to-child matrix that replace the artifact's.</summary>
internal sealed record TransferRows<T>
    where T : struct, Enum
{
    [Description("For a US-born mother in each group, the chance that her child is in each. A row must sum to 1; a row left out is the artifact's.")]
    [Probability]
    public IReadOnlyDictionary<T, IReadOnlyDictionary<T, double>> UsBornMother { get; init; } = new Dictionary<T, IReadOnlyDictionary<T, double>>();

    [Description("The same for a foreign-born mother.")]
    [Probability]
    public IReadOnlyDictionary<T, IReadOnlyDictionary<T, double>> ForeignBornMother { get; init; } =
        new Dictionary<T, IReadOnlyDictionary<T, double>>();
}

/// <summary>The chances of a child's category, given the mother's and whether she was born in the US.</summary>
internal sealed class TransferMatrix<T>
    where T : struct, Enum
{
    private static readonly T[] Categories = Enum.GetValues<T>();
    private readonly double[][] rows = [.. Enumerable.Range(0, 2 * Categories.Length).Select(_ => new double[Categories.Length])];

    /// <param name="model">Receives the refusal of any row that does not sum to 1.</param>
    /// <param name="table">The artifact's matrix.</param>
    /// <param name="key">Where the replacements stand in the spec.</param>
    /// <param name="replacements">Rows from the spec.</param>
    public TransferMatrix(ModelBuilder model, string table, string key, TransferRows<T> replacements)
    {
        var shares = model.Service<Artifact>().Lookup(table, "share");
        var halves = new[] { (0, replacements.ForeignBornMother, "foreign_born_mother"), (1, replacements.UsBornMother, "us_born_mother") };
        foreach (var (bornInUs, given, name) in halves)
        {
            foreach (var (mother, label) in Labels.Of<T>().Index())
            {
                var (row, replacement) = (rows[(bornInUs * Categories.Length) + mother], given.GetValueOrDefault(Categories[mother]));
                for (var child = 0; child < row.Length; child++)
                {
                    row[child] = replacement?.GetValueOrDefault(Categories[child])
                        ?? shares.At(("mother_born_in_us", bornInUs), ("mother", mother), ("child", child));
                }

                MatrixRows.Check(model, replacement is null ? $"The artifact's table {table}, row {name} {label}" : $"{key}.{name}.{label}", row);
            }
        }
    }

    public T ChildOf(T mother, bool motherBornInUs, double rank) =>
        Categories[FittedModel.Quantile(rows[(motherBornInUs ? Categories.Length : 0) + Array.IndexOf(Categories, mother)], rank)];
}

/// <summary>Checks rows of chances.</summary>
internal static class MatrixRows
{
    /// <summary>Allows for chances that were rounded to three places.</summary>
    private const double Slack = 0.0025;

    public static void Check(ModelBuilder model, string place, IEnumerable<double> row)
    {
        if (row.Sum() is var sum && Math.Abs(sum - 1) > Slack)
        {
            model.Refuse(string.Create(CultureInfo.InvariantCulture, $"{place}: the chances sum to {sum:0.####}, but must sum to 1. Correct the row."));
        }
    }
}
