using Apache.Arrow;
using Apache.Arrow.Types;
using PopSim.Engine;
using static PopSim.Datasets.Tests.InventedSource;

namespace PopSim.Datasets.Tests;

internal sealed class PseudopeopleTests
{
    private static readonly InventedSource Source = new(60, shards: 2);

    /// <summary>pseudopeople's output columns in its order, then ours.</summary>
    [TestCase("decennial_census",
        "simulant_id household_id NAMES age date_of_birth ADDRESS housing_type relationship_to_reference_person sex race_ethnicity year record_id")]
    [TestCase("american_community_survey",
        "simulant_id household_id survey_date NAMES age date_of_birth ADDRESS housing_type relationship_to_reference_person sex race_ethnicity record_id")]
    [TestCase("current_population_survey", "simulant_id household_id survey_date NAMES age date_of_birth ADDRESS sex race_ethnicity record_id")]
    [TestCase("women_infants_and_children", "simulant_id household_id NAMES date_of_birth ADDRESS sex race_ethnicity year record_id client_id family_id")]
    [TestCase("social_security", "simulant_id ssn first_name middle_name last_name date_of_birth sex event_type event_date record_id event_id")]
    [TestCase("taxes_w2_and_1099",
        "simulant_id household_id employer_id ssn wages employer_name employer_street_number employer_street_name employer_unit_number "
        + "employer_city employer_state employer_zipcode NAMES MAILING tax_form tax_year record_id")]
    [TestCase("taxes_1040", "simulant_id household_id NAMES ssn MAILING spouse_first_name spouse_middle_initial spouse_last_name spouse_ssn "
        + "dependent_1_first_name dependent_1_last_name dependent_1_ssn dependent_2_first_name dependent_2_last_name dependent_2_ssn "
        + "dependent_3_first_name dependent_3_last_name dependent_3_ssn dependent_4_first_name dependent_4_last_name dependent_4_ssn tax_year record_id")]
    public void Columns_are_in_pseudopeoples_order(string dataset, string columns) => Assert.That(
        Source.Clean(dataset).Columns,
        Is.EqualTo(columns.Split(' ').SelectMany(word => word switch
        {
            "NAMES" => ["first_name", "middle_initial", "last_name"],
            "ADDRESS" => ["street_number", "street_name", "unit_number", "city", "state", "zipcode"],
            "MAILING" => "street_number street_name unit_number po_box city state zipcode".Split(' ').Select(name => $"mailing_address_{name}"),
            _ => [word],
        })));

    [TestCase("decennial_census", 33_330)]
    [TestCase("american_community_survey", 415)]
    [TestCase("current_population_survey", 2_139)]
    [TestCase("women_infants_and_children", 3_105)]
    [TestCase("social_security", 24_205)]
    public void The_published_sample_is_read_whole_and_noised(string dataset, int rows)
    {
        var sample = PseudopeopleSource.Find(TestPaths.RealData("peer/sample"))!;
        var (clean, noised) = (Generate(sample, dataset, NoiseConfiguration.NoNoise), Generate(sample, dataset, NoiseConfiguration.Default));

        var cells = noised.Against(clean, "last_name");
        Assert.That(clean.Rows, Has.Count.EqualTo(rows));
        Assert.That(cells.Average(cell => cell.True == cell.Noised ? 0 : 1), Statistically.Share(0.03, cells.Count));
    }

    /// <summary>The percentages are pseudopeople 1.2.4's own, on a million census rows.</summary>
    [Test]
    public void Default_census_noise_is_within_a_quarter_of_pseudopeoples()
    {
        var sample = PseudopeopleSource.Find(TestPaths.RealData("peer/sample"))!;
        var (clean, noised) = (Generate(sample, Census, NoiseConfiguration.NoNoise), Generate(sample, Census, NoiseConfiguration.Default));
        (string Column, double Percent)[] expected =
        [
            ("first_name", 3.92), ("middle_initial", 1.14), ("last_name", 2.99), ("age", 3.36), ("date_of_birth", 4.45), ("street_number", 1.85),
            ("street_name", 2.50),
            ("unit_number", 1.92), ("state", 2), ("housing_type", 2), ("relationship_to_reference_person", 2), ("sex", 2), ("race_ethnicity", 2),
        ];

        foreach (var (column, percent) in expected)
        {
            Assert.That(noised.Against(clean, column).Average(cell => cell.True == cell.Noised ? 0 : 100), Is.EqualTo(percent).Within(25).Percent, column);
        }
    }

    [Test]
    public void An_export_has_the_layout_and_types_that_pseudopeople_checks()
    {
        using var folder = new TempFolder();
        PseudopeopleExport.Write(Source, folder["export"], null, default);

        Assert.That(File.ReadLines(folder["export/CHANGELOG.rst"]).First().Split("**")[1].Split('-')[0].Trim(), Is.EqualTo("1.4.2"));
        foreach (var dataset in DatasetSchemas.Noised)
        {
            var files = Directory.GetFiles(folder[$"export/{dataset.Name}"]);
            Assert.That(files.Select(Path.GetFileName), Is.EquivalentTo([$"{dataset.Name}_0.parquet", $"{dataset.Name}_1.parquet"]));
            using var file = new ArrowFile(files[0]);
            Assert.That(file.Columns, Is.SupersetOf(dataset.Columns.SelectMany(column => new[] { column.Name, column.HousemateColumn }).OfType<string>()));
            foreach (var batch in file.Read(file.Columns))
            {
                Assert.That(batch.Schema.FieldsList.Select(field => (field.Name, Describe(batch.Column(field.Name)))),
                    Is.EqualTo(file.Columns.Select(name => (name, Wanted(name)))));
            }
        }

        static string Describe(IArrowArray array) => array switch
        {
            DictionaryArray category => $"{category.Dictionary.Length} options",
            TimestampArray { Data.DataType: TimestampType type } => $"{type.Unit}{type.Timezone}",
            _ => array.Data.DataType.Name,
        };

        static string Wanted(string column) => column switch
        {
            "age" or "wages" or "year" or "tax_year" or "employer_id" or "record_id" or "address_id" or "client_id" or "family_id" or "event_id" => "int64",
            "date_of_birth" or "copy_date_of_birth" or "survey_date" or "event_date" => "Nanosecond",
            "state" or "employer_state" or "mailing_address_state" => "51 options",
            "relationship_to_reference_person" => "19 options",
            "housing_type" or "race_ethnicity" => "7 options",
            "sex" or "tax_form" or "event_type" => "2 options",
            _ => "utf8",
        };
    }

    [Test]
    public void An_export_read_back_gives_the_same_records()
    {
        using var folder = new TempFolder();
        PseudopeopleExport.Write(Source, folder.Root, null, default);

        foreach (var dataset in DatasetSchemas.Noised)
        {
            IEnumerable<string> Records(Table table) =>
                table.Rows.Select(row => row.ToString().Replace(row["record_id"]!, "", StringComparison.Ordinal)).Order(StringComparer.Ordinal);
            Assert.That(Records(Generate(PseudopeopleSource.Find(folder.Root)!, dataset.Name, NoiseConfiguration.NoNoise)),
                Is.EqualTo(Records(Source.Clean(dataset.Name, null))));
        }

        Assert.That(
            () => PseudopeopleExport.Write(Source, folder.Root, null, default),
            Throws.TypeOf<InputException>().With.Message.Contains("not a new or empty folder"));
    }

    [TestCase("simulant_id", "12_345", "120000000345")]
    [TestCase("simulant_id", "12-345", "row 1, column simulant_id: '12-345' must be a whole number")]
    [TestCase("sex", "M", "row 1, column sex: 'M' must be one of: Male, Female.")]
    [TestCase("date_of_birth", "01/02/2003", "'01/02/2003' must be a date or a timestamp.")]
    [TestCase("year", "", "row 1: year is missing.")]
    [TestCase("copy_age", null, "there is no column 'copy_age'")]
    public void A_sources_cell_is_converted_or_refused_by_row_and_column(string column, string? text, string expected)
    {
        using var folder = new TempFolder();
        PseudopeopleExport.Write(new InventedSource(1) { Datasets = [DatasetSchemas.Census] }, folder["good"], null, default);
        using var file = new ArrowFile(folder[$"good/{Census}/{Census}_0.parquet"]);
        foreach (var batch in file.Read(file.Columns).Take(1))
        {
            var changed = new RecordBatch.Builder();
            foreach (var name in file.Columns.Where(name => name != column || text is not null))
            {
                changed.Append(name, true, name == column ? new StringArray.Builder().Append(text).Build() : batch.Column(name));
            }

            var built = changed.Build();
            DatasetFile.Write(folder[$"bad/{Census}/{Census}.parquet"], built.Schema, [built]);
        }

        string Outcome()
        {
            try
            {
                return Generate(PseudopeopleSource.Find(folder["bad"])!, Census, NoiseConfiguration.NoNoise).Rows[0][column]!;
            }
            catch (InputException error)
            {
                return error.Message;
            }
        }

        Assert.That(Outcome(), Does.Contain(expected));
    }

    [Test]
    public void A_damaged_source_file_is_refused_or_read()
    {
        using var folder = new TempFolder();
        PseudopeopleExport.Write(new InventedSource(12) { Datasets = [DatasetSchemas.Census] }, folder.Root, null, default);
        var path = folder[$"{Census}/{Census}_0.parquet"];
        var (bytes, refused) = (File.ReadAllBytes(path), 0);
        for (var seed = 0UL; seed < 150; seed++)
        {
            var draws = new Draws(seed);
            var damaged = seed % 10 == 0 ? bytes[..draws.Below(bytes.Length)] : [.. bytes];
            damaged[draws.Below(damaged.Length)] ^= (byte)(1 << draws.Below(8));
            File.WriteAllBytes(path, damaged);
            try
            {
                Generate(PseudopeopleSource.Find(folder.Root)!, Census, NoiseConfiguration.Default);
            }
            catch (InputException error) when (error.Message.StartsWith(path, StringComparison.Ordinal))
            {
                refused++;
            }
        }

        Assert.That(refused, Is.GreaterThan(15));
    }

    private static Table Generate(IRecordSource source, string dataset, NoiseConfiguration noise) =>
        new(new DatasetGenerator(source, dataset, new() { Year = null, Noise = noise }).Batches(new(reuseMemory: true), null, default));
}
