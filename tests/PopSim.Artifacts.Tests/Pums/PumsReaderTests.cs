using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using ParquetSharp;
using PopSim.Engine;
using static PopSim.Artifacts.Tests.PumsSamples;
using Encoding = System.Text.Encoding;

namespace PopSim.Artifacts.Tests;

internal sealed class PumsReaderTests
{
    private static readonly string[] Lines = People2018.TrimEnd().Split('\n');

    private static readonly Dictionary<string, Func<byte[]>> SavedAgain = new()
    {
        ["byte-order mark and CRLF"] = () => [0xEF, 0xBB, 0xBF, .. Utf8(People2018.Replace("\n", "\r\n"))],
        ["UTF-16"] = () => [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(People2018.Replace(',', '\t'))],
        ["Latin-1 title"] = () => Encoding.Latin1.GetBytes("Enquête de 2018\n\n" + People2018),
        ["semicolons"] = () => Utf8(People2018.Replace(',', ';')),
        ["lower-case quoted headers"] = () => Utf8(People2018.Replace(Header, $"\"{Header.ToLowerInvariant().Replace(",", "\",\"")}\"")),
        ["index column"] = () => Utf8(string.Join('\n', Lines.Select((line, i) => i == 0 ? $",{line}" : $"{i},{line}"))),
        ["floats without leading zeros"] = () => Utf8(Regex.Replace(People2018, @"(?<=,)0*(\d+)(?=[,\n])", "$1.0")),
        ["NA"] = () => Utf8(Regex.Replace(People2018, @"(?<=,)(?=[,\n])", "NA")),
        ["the API's not-applicable codes"] = () => Utf8(People2018.Replace("5,,,,,", "5,0,0,0,0,-19999").Replace("1013097", "1.013097")),
        ["blank rows"] = () => Utf8(People2018.Replace("\n2018HU", "\n\n,,,\n2018HU")),
        ["rows reversed"] = () => Utf8(string.Join('\n', Lines[1..].Reverse().Prepend(Header))),
        ["zip of two parts with a PDF"] = () => Zip(
            ("psam_pusb.csv", string.Join('\n', Lines[5..].Prepend(Header))), ("ACS_README.pdf", "%PDF"),
                ("README.txt", "Hello"), ("psam_pusa.csv", string.Join('\n', Lines[..5]))),
        ["gzip"] = () =>
        {
            using var bytes = new MemoryStream();
            using (var gzip = new GZipStream(bytes, CompressionLevel.Fastest))
            {
                gzip.Write(Utf8(People2018));
            }

            return bytes.ToArray();
        },
    };

    private static IEnumerable<string> Forms => SavedAgain.Keys;

    [Test]
    public void Codes_are_decoded_as_the_dictionary_defines_them()
    {
        var sample = ReadText(People2018);

        Assert.That(sample.Households.Select(household => (household.Kind, household.Weight, household.Size, PumaOf(household))), Is.EqualTo(new[]
        {
            (DonorKind.Institutional, 40.0, 1, 100), (DonorKind.Household, 100, 3, 100), (DonorKind.Household, 70, 2, 200),
                (DonorKind.Household, 50, 1, 500),
        }));
        Assert.That(sample.People.Select(person => (person.Traits.Race, person.Traits.Relationship, person.YearAgo)), Is.EqualTo(new[]
        {
            (Race.Black, Relationship.Institutionalized, YearAgo.ElsewhereInUs),
            (Race.White, Relationship.ReferencePerson, YearAgo.ElsewhereInUs),
            (Race.Latino, Relationship.OppositeSexSpouse, YearAgo.ElsewhereInUs),
            (Race.MultiracialOrOther, Relationship.BiologicalChild, YearAgo.Unknown),
            (Race.Aian, Relationship.ReferencePerson, YearAgo.SameHome),
            (Race.Nhopi, Relationship.SameSexPartner, YearAgo.ElsewhereInUs),
            (Race.Asian, Relationship.ReferencePerson, YearAgo.Abroad),
        }));
        Assert.That(sample.People[1].Income, Is.EqualTo(50_000 * 1.013097 * 258.811 / 251.107).Within(0.01));
    }

    [TestCaseSource(nameof(Forms))]
    public void A_file_saved_again_gives_the_same_sample(string form)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["people"], SavedAgain[form]());

        AssertSame(Read(folder["people"]), ReadText(People2018));
    }

    [TestCase(typeof(string))]
    [TestCase(typeof(int?))]
    [TestCase(typeof(double?))]
    public void Parquet_gives_the_same_sample_whatever_its_types(Type type)
    {
        using var folder = new TempFolder();
        var cells = Lines[1..].Select(line => line.Split(',')).ToArray();
        using (var file = new ParquetFileWriter(folder["p.parquet"],
            [.. Header.Split(',').Select((name, c) => new Column(c == 0 ? typeof(string) : type, name))]))
        {
            foreach (var rows in cells.Chunk(3))
            {
                using var group = file.AppendRowGroup();
                for (var c = 0; c < cells[0].Length; c++)
                {
                    var texts = rows.Select(row => row[c] == "" ? null : row[c]).ToArray();
                    using var writer = group.NextColumn().LogicalWriter();
                    (writer as LogicalColumnWriter<string?>)?.WriteBatch(texts);
                    (writer as LogicalColumnWriter<int?>)?.WriteBatch(Array.ConvertAll(texts, Number));
                    (writer as LogicalColumnWriter<double?>)?.WriteBatch(Array.ConvertAll(texts, text => (double?)Number(text)));
                }
            }

            file.Close();
        }

        AssertSame(Read(folder["p.parquet"]), ReadText(People2018));
    }

    [Test]
    public void A_folder_of_unzipped_downloads_is_read_without_its_documentation()
    {
        using var folder = new TempFolder();
        folder.Write("csv_pwy/psam_p56.csv", People2018);
        folder.Write("csv_pwy/ACS2018_PUMS_README.pdf", "%PDF");
        folder.Write("PUMS_Data_Dictionary_2018.csv", "NAME,RT,C,1,Record Type");
        folder.Write(".DS_Store", "\0");

        AssertSame(Read(SourcePaths.Expand(folder.Root)), ReadText(People2018));
    }

    [TestCase("TYPE")]
    [TestCase("TYPEHUGQ")]
    public void A_housing_file_gives_household_weights_and_its_vacant_units_are_ignored(string type)
    {
        var housing = $"SERIALNO,ST,WGTP,NP,{type}\n2018GQ0000001,56,0,1,2\n2018HU0000001,56,102,3,1\n2018HU0000009,56,77,0,1\n";

        Assert.That(ReadText(housing, People2018).Households.Select(household => household.Weight), Is.EqualTo(new[] { 40, 102, 70, 50 }));
    }

    [Test]
    public void Old_one_year_files_that_reuse_serial_numbers_are_told_apart_and_share_the_weight()
    {
        static string Year(int adjinc) => $"{Header}\n000000042,01,56,00100,{adjinc},100,41,2,1,01,1,00,1,1,,,1,1000\n";

        var sample = ReadText(Year(1_010_207), Year(1_007_588));

        Assert.That(sample.Households.Select(household => household.Weight), Is.EqualTo(new[] { 50, 50 }));
        Assert.That(sample.People.Select(person => person.Income), Is.EqualTo(new[] { 1010.207 * 258.811 / 229.594, 1007.588 * 258.811 / 240.007 })
            .Within(0.01));
    }

    [Test]
    public void A_five_year_file_keeps_its_weights_and_maps_both_vintages_of_puma()
    {
        // Alabama's PUMA 100 of 2020 lies wholly inside its PUMA 100 of 2010.
        var rows = Enumerable.Range(2018, 5).Select(year => $"{year}HU0000001,1,1,{(year < 2022 ? "100,-9" : "-9,100")},20,50,1,1,1,1,20");
        var sample = ReadText("SERIALNO,SPORDER,ST,PUMA10,PUMA20,PWGTP,AGEP,SEX,RAC1P,HISP,NATIVITY,RELSHIPP\n" + string.Join('\n', rows));

        Assert.That(sample.Households.Select(household => (household.Weight, PumaOf(household))), Is.All.EqualTo((20.0, 100)));
    }

    [Test]
    public void A_puma_of_2020_is_split_among_the_pumas_of_2010_that_it_overlaps()
    {
        // Alabama's PUMA 1000 of 2020 has 140,747 people, of whom 7,230 live in PUMA 100 of 2010.
        const int households = 4000;
        var rows = Enumerable.Range(1, households).Select(serial => $"2023HU{serial:D7},1,01,01000,20,50,1,1,1,4,20");
        var sample = ReadText("SERIALNO,SPORDER,STATE,PUMA,PWGTP,AGEP,SEX,RAC1P,HISP,CIT,RELSHIPP\n" + string.Join('\n', rows));

        Assert.That(sample.Households.Count(household => PumaOf(household) == 100), Statistically.Count(households * 7_230 / 140_747.0));
        Assert.That(sample.People.Select(person => person.Traits.BornInUs), Is.All.False);
    }

    [TestCase("RELP,", "REL,", "no column RELSHIPP or RELP")]
    [TestCase("01,1,13,5", "01,1,77,5", "row 7, column RELP: '77' is an unknown code")]
    [TestCase("3,01,1,00,5", "3,01,1,12,5", "row 6: household 2018HU0000002 has no reference person")]
    [TestCase("01,1,13,5", "01,1,00,5", "row 7: household 2018HU0000002 has a second reference person")]
    [TestCase("01,1,13,5", "01,1,17,5", "row 7: this person lives in group quarters")]
    [TestCase("0000002,02", "0000002,01", "row 7: person 1 of household 2018HU0000002 is also at")]
    [TestCase("56,00500", "56,09900", "row 8: Wyoming has no PUMA 9900")]
    [TestCase("56,00500", "57,00500", "row 8, column ST: '57' is not the FIPS code")]
    [TestCase("2018HU0000003", "2.017E+12", "row 8, column SERIALNO: '2.017E+12' has lost its last digits")]
    [TestCase(",50,24,", ",-50,24,", "row 8, column PWGTP: '-50' is not a weight")]
    [TestCase(",50,24,", ",50,,", "row 8, column AGEP: '' is missing")]
    public void A_fault_names_the_file_the_row_and_the_cause(string right, string wrong, string message) =>
        Assert.That(() => ReadText(People2018.Replace(right, wrong)),
            Throws.TypeOf<InputException>().With.Message.Contains("table0.csv").And.Message.Contains(message));

    [Test]
    public void A_truncated_zip_or_parquet_file_is_refused()
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["a.zip"], Zip(("a.csv", People2018))[..200]);
        File.WriteAllBytes(folder["a.parquet"], TableFile.Encode(new ArtifactTable("a", ("AGEP", new int[100])))[..60]);

        Assert.That(() => Read(folder["a.zip"]), Throws.TypeOf<InputException>().With.Message.Contains("a.zip: the file is truncated"));
        Assert.That(() => Read(folder["a.parquet"]), Throws.TypeOf<InputException>().With.Message.Contains("a.parquet: the file is truncated"));
    }

    [Test]
    public void A_mutated_file_is_estimated_from_or_refused()
    {
        using var folder = new TempFolder();
        var (read, refused) = Mutations.Try(People2018, 600, text =>
        {
            var sample = Read(folder.Write("people.csv", text));
            SurveyDonors.Residents(sample);
            SurveyDonors.Immigrants(sample);
            new MoveRates(sample).AddRates(new BuildContext(new Dictionary<string, IReadOnlyList<string>>()));
        });

        Assert.That(new[] { read, refused }, Is.All.GreaterThan(50));
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static int? Number(string? text) => text is null ? null : int.Parse(text, CultureInfo.InvariantCulture);

    private static void AssertSame(PumsSample actual, PumsSample expected)
    {
        Assert.That(actual.Households, Is.EqualTo(expected.Households));
        Assert.That(actual.People, Is.EqualTo(expected.People));
    }
}
