using PopSim.Engine;

namespace PopSim;

/// <summary>Lets specs written for Vivarium, and IHME's census model among them, run here.</summary>
internal static class VivariumSpecs
{
    private static readonly (string Path, string Reason)[] IgnoredKeys =
    [
        ("input_data.input_draw_number", "an artifact holds one set of inputs"),
        ("output_data", "the output folder is given with -o"),
        ("interpolation", "lookups are always by band, and use the nearest band outside their range"),
        ("randomness.map_size", "draws are computed from keys, with no map"),
        ("randomness.key_columns", "every person has a key from birth"),
        ("randomness.additional_seed", "random_seed is the only seed"),
        ("randomness.rate_conversion_type", "rates always convert exponentially"),
        ("us_population_size", "employers follow the artifact and the employment section"),
    ];

    public static SpecDocument Translate(SpecDocument spec)
    {
        foreach (var (path, reason) in IgnoredKeys)
        {
            if (spec.Configuration.At(path) is { } value)
            {
                spec = spec with
                {
                    Configuration = Without(spec.Configuration, path.Split('.')),
                    Notes = [.. spec.Notes, $"{value.Origin}: Vivarium's {path} is ignored, because {reason}."],
                };
            }
        }

        return spec;
    }

    private static YamlMap Without(YamlMap map, string[] path) => map with
    {
        Entries = path.Length == 1
            ? [.. map.Entries.Where(entry => entry.Key != path[0])]
            : [.. map.Entries.Select(entry => entry.Key == path[0] ? entry with { Value = Without((YamlMap)entry.Value, path[1..]) } : entry)],
    };
}
