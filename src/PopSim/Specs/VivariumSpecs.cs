using PopSim.Engine;

namespace PopSim;

/// <summary>Lets specs written for Vivarium, and IHME's census model among them, run here.</summary>
internal static class VivariumSpecs
{
    private const string IhmePackage = "vivarium_census_prl_synth_pop";

    /// <summary>IHME's components, each with those of ours that do its work.</summary>
    private static readonly Dictionary<string, string[]> Counterparts = new()
    {
        ["Population()"] = ["Population()", "Guardians()", "Unions()", "Names()", "Identifiers()"],
        ["Households()"] = ["Households()", "Addresses()", "GroupQuarters()", "FamilyMoves()"],
        ["HouseholdMigration()"] = ["DomesticMigration()"],
        ["PersonMigration()"] = ["DomesticMigration()"],
        ["HouseholdEmigration()"] = ["Emigration()"],
        ["PersonEmigration()"] = ["Emigration()"],
        ["Businesses()"] = ["Employment()", "Income()"],
    };

    /// <summary>IHME's components that have the same name here.</summary>
    private static readonly string[] Namesakes =
    [
        "Immigration", "Mortality", "Fertility", "DecennialCensusObserver",
        "HouseholdSurveyObserver", "WICObserver", "SocialSecurityObserver", "TaxObserver",
    ];

    private static readonly (string Path, string Reason)[] IgnoredKeys =
    [
        ("input_data.input_draw_number", "an artifact holds one set of inputs"),
        ("output_data", "the output folder is given with -o"),
        ("interpolation", "lookups are always by band, and use the nearest band outside their range"),
        ("randomness.map_size", "draws are computed from keys, with no map"),
        ("randomness.key_columns", "every person has a key from birth"),
        ("randomness.additional_seed", "random_seed is the only seed"),
        ("randomness.rate_conversion_type", "rates always convert exponentially"),
        ("us_population_size", "the number of employers follows the artifact and the employers section"),
    ];

    public static SpecDocument Translate(SpecDocument spec) => DropIgnoredKeys(spec.Components.Any(IsIhmes) ? MapComponents(spec) : spec);

    private static bool IsIhmes(ComponentCall call) => call.Group.Split('.')[0] == IhmePackage;

    /// <summary>The reference spec, less what IHME's spec leaves out, with its configuration on top.</summary>
    private static SpecDocument MapComponents(SpecDocument spec)
    {
        var reference = Spec.Load("reference").Document;
        var listed = spec.Components.SelectMany(call => IsIhmes(call) && Counterparts.TryGetValue(call.ToString(), out var ours)
            ? ours.Select(name => ComponentCall.Parse(new YamlScalar(name, call.Origin))!)
            : [call]).ToList();
        var unlisted = reference.Components.Where(call => !listed.Exists(call.Covers)
            && (Namesakes.Contains(call.Name) || Counterparts.Values.Any(ours => ours.Contains(call.ToString()))));
        var mapped = listed.Aggregate(unlisted.Aggregate(reference, (current, call) => current.Remove(call)), (current, call) => current.Add(call));

        var renamed = spec.Components.Where(call => IsIhmes(call) && Counterparts.ContainsKey(call.ToString())).ToList();
        var halves = from call in renamed
                     from other in Counterparts
                     where other.Value.SequenceEqual(Counterparts[call.ToString()]) && !renamed.Exists(present => present.ToString() == other.Key)
                     select $"{call.Origin}: {call} is listed without {other.Key}, but here {other.Value[0]} does the work of both. List both or neither.";
        return spec with
        {
            Components = mapped.Components,
            Configuration = mapped.Configure(spec.Configuration).Configuration,
            SpareSections = [.. spec.SpareSections, .. mapped.SpareSections],
            Problems = [.. spec.Problems, .. halves],
            Notes =
            [
                $"{spec.Components.First(IsIhmes).Origin}: this is IHME's census model, so settings start from the bundled spec 'reference'.",
                .. renamed.Select(call => $"{call.Origin}: {call} runs as {string.Join(", ", Counterparts[call.ToString()])}."),
            ],
        };
    }

    private static SpecDocument DropIgnoredKeys(SpecDocument spec)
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
