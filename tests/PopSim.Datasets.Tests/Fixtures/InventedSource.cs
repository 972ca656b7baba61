using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Datasets.Tests;

/// <summary>
/// A source whose truth is known by arithmetic. Of each six people, three share a household (two adults and a child), two adults live alone
/// and one student lives in college. A quarter of the children and half of the students have a guardian elsewhere.
/// </summary>
internal sealed class InventedSource(int peoplePerShard, int shards = 1) : IRecordSource
{
    public const string Census = "decennial_census";

    /// <summary>Half of these have a nickname.</summary>
    private static readonly string[] FirstNames = ["Robert", "Quillon", "Elizabeth", "Zephyrine"];
    private static readonly string[] LastNames = ["Thompson", "García", "O'Neill", "Nguyen", "Philbrick"];

    public string Name => "the test source";

    public long Seed => 7;

    public int ShardCount => shards;

    public IReadOnlyList<DatasetSchema> Datasets { get; init; } = DatasetSchemas.Noised;

    /// <summary>Called with each block and row once it is filled.</summary>
    public Action<RecordBlock, int>? Change { get; init; }

    public IReadOnlyList<int> Years(DatasetSchema dataset) => [2020, 2030];

    public IEnumerable<RecordBlock> Read(int shard, RecordRequest request, RecordPool pool, CancellationToken cancellation)
    {
        foreach (var (dataset, year) in request.Parts)
        {
            var block = pool.Start(dataset, year);
            for (long person = shard * peoplePerShard; person < (shard + 1) * peoplePerShard; person++)
            {
                // Every other person has two jobs.
                for (var record = 0; record < (dataset == DatasetSchemas.W2 ? 1 + (person % 2) : 1); record++)
                {
                    var row = block.Add(Keys.Combine((ulong)person, record));
                    foreach (var column in block.Columns)
                    {
                        Fill(column, row, person, year);
                    }

                    Change?.Invoke(block, row);
                }
            }

            yield return block;
        }
    }

    public Table Generate(string dataset, GenerateOptions? options = null)
    {
        var generator = new DatasetGenerator(this, dataset, options ?? new());
        return new(generator.Batches(new(reuseMemory: true), null, default), () => generator.Report);
    }

    public Table Clean(string dataset, int? year = 2020) => Generate(dataset, new() { Year = year, Noise = NoiseConfiguration.NoNoise });

    /// <summary>Generates with only the given YAML's noise, which is laid over a configuration that turns everything else off.</summary>
    public Table With(string dataset, string? column, string type, string parameters, GenerateOptions? options = null)
    {
        var defaults = DatasetNoise.Defaults(this.Dataset(dataset));
        string Parameters(string? place, string name, string off) => $"{name}: {{{(place == column && name == type ? parameters : off)}}}";
        string?[] rows =
        [
            Parameters(null, "omit_row", "row_probability: 0"), Parameters(null, "duplicate_row", "row_probability: 0"),
            defaults.DoNotRespond is null ? null : Parameters(null, "do_not_respond", "row_probability: 0"),
            defaults.DuplicateWithGuardian is null ? null : Parameters(null, "duplicate_with_guardian", Guardians(0, 0)),
        ];
        var columns = defaults.Columns.Select(
            each => $"{each.Name}: {{{string.Join(", ", each.Noise.Select(noise => Parameters(each.Name, noise.Name, "cell_probability: 0")))}}}");
        var yaml = $"{dataset}: {{row_noise: {{{string.Join(", ", rows.OfType<string>())}}}, column_noise: {{{string.Join(", ", columns)}}}}}";
        return Generate(dataset, (options ?? new()) with { Noise = NoiseConfiguration.Parse(yaml) });
    }

    public static string Guardians(double children, double students) => FormattableString.Invariant(
        $"row_probability_in_households_under_18: {children}, row_probability_in_college_group_quarters_under_24: {students}");

    private static long AgeOf(long person) => (person % 6) switch { 2 => person / 6 % 18, 4 => 18 + (person / 6 % 6), _ => 25 + (person % 61) };

    private static Day BirthOf(long person) => new(2019 - (int)AgeOf(person), 1 + (int)(person % 11), 13 + (int)(person % 13));

    private static void Fill(RecordColumn column, int row, long person, int year)
    {
        var (name, place) = (column.Definition.Name, person % 6);
        var household = place < 3 ? person - place : person;
        long? housemate = place < 3 ? household + ((place + 1) % 3) : null;

        // A third of the households move between the two years.
        var address = household + (year > 2020 && household / 6 % 3 == 0 ? 5_000_000 : 0);
        object? value = name switch
        {
            "simulant_id" or "client_id" => person + 1,
            "household_id" or "family_id" => household + 1,
            "address_id" => address + 1,
            "event_id" => (person * 10_000) + year,
            "year" or "tax_year" => (long)year,
            "survey_date" or "event_date" => (long)new Day(name == "event_date" && year == 2020 ? 1991 + (int)(person % 30) : year, 3, 25).Number,
            "age" => AgeOf(person),
            "copy_age" => housemate is { } other ? AgeOf(other) : null,
            "date_of_birth" => (long)BirthOf(person).Number,
            "copy_date_of_birth" => housemate is { } other ? (long)BirthOf(other).Number : null,
            "guardian_1" => place switch { 2 => person / 6 % 4 == 0 ? person + 2 : household + 1, 4 when person / 6 % 2 == 0 => person - 3, _ => null },
            "housing_type" => (long)(place == 4 ? HousingType.College : HousingType.Household),
            "relationship_to_reference_person" =>
                (long)(place switch
                {
                    1 =>
                    Relationship.Sibling,
                    2 => Relationship.BiologicalChild,
                    4 => Relationship.Noninstitutionalized,
                    _ => Relationship.ReferencePerson
                }),
            "guardian_2" or "record_id" => null,
            _ when name.EndsWith("copy_ssn", StringComparison.Ordinal) => 12_000_000 + housemate,
            _ when name.EndsWith("ssn", StringComparison.Ordinal) => 12_000_000 + person,
            _ when name.EndsWith("state", StringComparison.Ordinal) => address % 7,
            _ when name.EndsWith("zipcode", StringComparison.Ordinal) => 501 + (address * 37 % 99_000),
            _ when name.EndsWith("first_name", StringComparison.Ordinal) || name == "middle_name" => FirstNames[person / 6 % FirstNames.Length],
            _ when name.EndsWith("last_name", StringComparison.Ordinal) => LastNames[household % LastNames.Length],
            _ when name.EndsWith("initial", StringComparison.Ordinal) => ((char)('A' + (person % 26))).ToString(),
            _ when name.EndsWith("unit_number", StringComparison.Ordinal) => household % 5 == 0 ? "apt 104" : null,
            _ when name.EndsWith("street_name", StringComparison.Ordinal) => "north cherry st",
            "city" or "employer_city" or "mailing_address_city" or "employer_name" => "Springfield",
            _ when column.Definition.Kind == ColumnKind.Category => (long)(Keys.Combine(Keys.Of(name), person) % (ulong)column.Definition.Options.Count),
            _ => 1_000 + (address % 9_000),
        };
        if (value is string text)
        {
            column.Set(row, text.AsSpan());
        }
        else if (value is long number)
        {
            column.Set(row, number);
        }
    }
}
