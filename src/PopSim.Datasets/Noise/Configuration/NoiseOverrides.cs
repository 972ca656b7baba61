using PopSim.Engine;

namespace PopSim.Datasets;

/// <summary>Lays a user's YAML over the default noise, and reports all its faults at once.</summary>
internal sealed class NoiseOverrides(IReadOnlyList<NoiseType> addedTypes)
{
    private const string Tables = "tables";
    private const string RowSection = "row_noise";
    private const string ColumnSection = "column_noise";

    private readonly List<string> problems = [];

    public Dictionary<string, DatasetNoise> Apply(YamlValue? yaml, IReadOnlyList<DatasetNoise> defaults)
    {
        var noise = defaults.ToDictionary(each => each.Dataset.Name);
        var site = new BindingSite("", problems);
        NoiseTableFiles? files = null;
        foreach (var entry in Entries(yaml, site, [.. defaults.Where(each => !each.Dataset.IsTruth).Select(each => each.Dataset.Name), Tables]))
        {
            if (entry.Key == Tables)
            {
                files = Binder.Bind(entry.Value, new NoiseTableFiles(), problems, Tables);
            }
            else
            {
                noise[entry.Key] = ApplyToDataset(entry.Value, site.Key(entry.Key), noise[entry.Key]);
            }
        }

        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }

        var tables = files is null ? null : NoiseTables.Read(files);
        return noise.ToDictionary(each => each.Key, each => each.Value with { Tables = tables });
    }

    /// <summary>The entries of a map that have valid keys. A section whose lines are all commented out is empty.</summary>
    private static IEnumerable<YamlEntry> Entries(YamlValue? yaml, BindingSite site, string[] valid)
    {
        if (yaml is { IsNull: false } and not YamlMap)
        {
            site.Refuse(yaml, $"a map with keys from: {string.Join(", ", valid)}");
        }

        foreach (var entry in (yaml as YamlMap)?.Entries ?? [])
        {
            if (valid.Contains(entry.Key))
            {
                yield return entry;
            }
            else
            {
                site.RefuseKey(entry, valid);
            }
        }
    }

    private DatasetNoise ApplyToDataset(YamlValue yaml, BindingSite site, DatasetNoise noise)
    {
        foreach (var section in Entries(yaml, site, [RowSection, ColumnSection]))
        {
            noise = section.Key == RowSection
                ? ApplyToRows(section.Value, site.Key(section.Key), noise)
                : ApplyToColumns(section.Value, site.Key(section.Key), noise);
        }

        return noise;
    }

    private DatasetNoise ApplyToRows(YamlValue yaml, BindingSite site, DatasetNoise noise)
    {
        string?[] types =
        [
            noise.DuplicateWithGuardian is null ? null : RowNoise.DuplicateWithGuardian, noise.DoNotRespond is null ? null : RowNoise.DoNotRespond,
            RowNoise.OmitRow, RowNoise.DuplicateRow,
        ];
        var given = Entries(yaml, site, [.. types.OfType<string>()]).ToDictionary(entry => entry.Key, entry => entry.Value);
        T? Bind<T>(string type, T? defaults)
            where T : class => defaults is null ? null : Binder.Bind(given.GetValueOrDefault(type), defaults, problems, site.Key(type).Path);

        return noise with
        {
            DuplicateWithGuardian = Bind(RowNoise.DuplicateWithGuardian, noise.DuplicateWithGuardian),
            DoNotRespond = Bind(RowNoise.DoNotRespond, noise.DoNotRespond),
            OmitRow = Bind(RowNoise.OmitRow, noise.OmitRow),
            DuplicateRow = Bind(RowNoise.DuplicateRow, noise.DuplicateRow),
        };
    }

    private DatasetNoise ApplyToColumns(YamlValue yaml, BindingSite site, DatasetNoise noise)
    {
        var given = Entries(yaml, site, [.. noise.Columns.Select(column => column.Name)]).ToDictionary(entry => entry.Key, entry => entry.Value);
        DatasetColumn Configured(DatasetColumn column) =>
            given.TryGetValue(column.Name, out var types) ? ApplyToColumn(types, site.Key(column.Name), column) : column;

        return noise with { Columns = [.. noise.Columns.Select(Configured)] };
    }

    private DatasetColumn ApplyToColumn(YamlValue yaml, BindingSite site, DatasetColumn column)
    {
        var available = column.Noise.UnionBy(addedTypes, type => type.Name).ToList();
        var given = Entries(yaml, site, [.. available.Select(type => type.Name)]).ToDictionary(entry => entry.Key, entry => entry.Value);
        var used = available.Where((type, position) => position < column.Noise.Count || given.ContainsKey(type.Name));
        NoiseType Configured(NoiseType type) =>
            given.TryGetValue(type.Name, out var parameters) ? type.Configure(parameters, site.Key(type.Name)) : type;

        return column with { Noise = [.. used.Select(Configured)] };
    }
}
