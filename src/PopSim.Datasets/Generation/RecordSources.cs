using PopSim.Engine;

namespace PopSim.Datasets;

/// <summary>Looks things up in a source, with errors that say what it does have.</summary>
internal static class RecordSources
{
    public static DatasetSchema Dataset(this IRecordSource source, string name)
    {
        if (source.Datasets.FirstOrDefault(dataset => dataset.Name == name) is { } found)
        {
            return found;
        }

        var names = source.Datasets.Select(dataset => dataset.Name);
        var isStandard = DatasetSchemas.Noised.Append(DatasetSchemas.Events).Append(DatasetSchemas.Population()).Any(dataset => dataset.Name == name);
        throw new InputException(isStandard
            ? $"{source.Name} has no {name}: it was not observed there. Valid names: {string.Join(", ", names)}."
            : $"'{YamlScalar.Shorten(name)}' is not a dataset of {source.Name}. {Suggestion.For(name, names)}");
    }

    /// <summary>The parts that hold a year's records, or those of all years.</summary>
    public static List<DatasetYear> Parts(this IRecordSource source, DatasetSchema dataset, int? year)
    {
        var years = source.Years(dataset);
        var chosen = years.Where((each, i) => year is null || each == year || (dataset.CumulativeDateColumn is not null && (i == 0 || each < year)));
        List<DatasetYear> parts = [.. chosen.Select(each => new DatasetYear(dataset, each))];
        return parts.Count > 0 || year is null ? parts : throw NoData(source, dataset, year.Value, years.Count == 0 ? "none" : Ranges(years));
    }

    public static InputException NoData(IRecordSource source, DatasetSchema dataset, int year, string yearsWithData) =>
        new($"{source.Name} has no {dataset.Name} for {year}. Years with data: {yearsWithData}.");

    /// <summary>"2019 to 2025, 2030".</summary>
    private static string Ranges(IReadOnlyList<int> years) => string.Join(", ", years.Index().GroupBy(each => each.Item - each.Index, each => each.Item)
        .Select(run => run.Count() > 2 ? $"{run.First()} to {run.Last()}" : string.Join(", ", run)));
}
