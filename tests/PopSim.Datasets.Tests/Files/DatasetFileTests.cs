using System.Globalization;
using CsCheck;
using PopSim.Engine;
using static PopSim.Datasets.Tests.InventedSource;

namespace PopSim.Datasets.Tests;

internal sealed class DatasetFileTests
{
    private static readonly DatasetSchema EveryKind = new(
        "kinds",
        [
            new("text", ColumnKind.Text), DatasetColumn.Category("category", "", ["a", "=b"]), new("integer", ColumnKind.Integer), new("real", ColumnKind.Real),
            new("flag", ColumnKind.Boolean), new("date", ColumnKind.Date), new("time", ColumnKind.Timestamp),
        ],
        isTruth: true);

    [Test]
    public void Every_format_holds_the_same_rows_and_the_same_bytes_in_any_culture([Values] DatasetFormat format, [Values(null, "WY")] string? state)
    {
        using var folder = new TempFolder();
        var (source, options) = (new InventedSource(300, shards: 2), new GenerateOptions { Year = null, State = state });
        var (path, again) = (folder["a" + format.Extension()], folder["b" + format.Extension()]);
        new DatasetGenerator(source, "american_community_survey", options).Write(path, null, default);
        CultureInfo.CurrentCulture = new("tr-TR");
        new DatasetGenerator(source, "american_community_survey", options).Write(again, null, default);

        var expected = source.Generate("american_community_survey", options);
        Assert.That(expected.Rows, state is null ? Has.Count.GreaterThan(1_000) : Is.Empty);
        Assert.That(ReadLines(path, out var columns), Is.EqualTo(expected.Lines));
        Assert.That(columns, Is.EqualTo(expected.Columns));
        Assert.That(File.ReadAllBytes(again).AsSpan().SequenceEqual(File.ReadAllBytes(path)));
    }

    [Test]
    public void Every_kind_of_cell_and_its_null_survive([Values] DatasetFormat format)
    {
        using var folder = new TempFolder();
        using var block = new RecordPool().Start(EveryKind, 2020);
        var (row, empty) = (block.Add(0), block.Add(1));
        block["text"].Set(row, "Zoë, \"Z\"\nKim".AsSpan());
        block["category"].Set(row, 1);
        block["integer"].Set(row, -999_999_999_999_999);
        block["integer"].Set(empty, 0);
        block["real"].SetReal(row, -2.5);
        block["flag"].Set(row, true);
        block["date"].Set(row, new Day(1901, 2, 3));
        block["time"].Set(row, new Day(1969, 12, 31));
        DatasetFile.Write(folder["kinds" + format.Extension()], block, new[] { empty, row });

        var flag = format == DatasetFormat.Csv ? "true" : "1";
        Assert.That(ReadLines(folder["kinds" + format.Extension()], out _),
            Is.EqualTo(["||0||||", $"Zoë, \"Z\"\nKim|=b|-999999999999999|-2.5|{flag}|1901-02-03|1969-12-31"]));
    }

    [Test]
    public void No_text_in_a_csv_starts_a_formula()
    {
        using var folder = new TempFolder();
        string[] names = ["=1+1", "+A1", "-A1", "@SUM(A1)", "\t=1", " =1"];
        var source = new InventedSource(6) { Change = (block, row) => block["first_name"].Set(row, names[row].AsSpan()) };
        new DatasetGenerator(source, Census, new() { Noise = NoiseConfiguration.NoNoise }).Write(folder["a.csv"], null, default);

        Assert.That(File.ReadLines(folder["a.csv"]).Skip(1).Select(line => line.Split(',')[2].Trim('"')), Is.EquivalentTo(names.Select(name => "'" + name)));
    }

    [Test]
    public void A_failed_write_leaves_the_old_file_and_nothing_else([Values] DatasetFormat format)
    {
        using var folder = new TempFolder();
        var path = folder.Write("a" + format.Extension(), "old");
        var source =
            new InventedSource(60) { Change = (block, _) => block["year"].Set(0, block.Year == 2020 ? 2020 : throw new IOException("The disk is full.")) };

        Assert.That(
            () => new DatasetGenerator(source, Census, new() { Year = null }).Write(path, null, default),
            Throws.TypeOf<PopSimException>().With.Message.EqualTo($"Could not write {path}: The disk is full."));
        Assert.That(Directory.GetFileSystemEntries(folder.Root).Select(File.ReadAllText), Is.EqualTo(["old"]));
    }

    [Test]
    public void An_unknown_extension_is_refused() => Assert.That(
        () => new DatasetGenerator(new InventedSource(6), Census, new()).Write("census.xlsx", null, default),
        Throws.TypeOf<InputException>().With.Message.Contains(".parquet, .csv or .arrow"));

    [Test]
    public void Numbers_and_dates_are_spelled_as_the_framework_spells_them() => Gen.Select(Gen.Int[0, 999_999_999], Gen.Int[-700_000, 2_900_000]).Sample(
        (number, days) =>
        {
            var date = new Day(days).ToDateOnly();
            Assert.That(
                new[] { (number, TextFormat.Plain), (number, TextFormat.Ssn), (number % 100_000, TextFormat.FiveDigits) }.Select(Spell),
                Is.EqualTo([$"{number}", $"{number:000-00-0000}", $"{number % 100_000:D5}"]));
            Assert.That(
                new[] { (days, TextFormat.SlashedDate), (days, TextFormat.MonthFirstDate), (days, TextFormat.YearFirstDate) }.Select(Spell),
                Is.EqualTo([$"{date:MM'/'dd'/'yyyy}", $"{date:MMddyyyy}", $"{date:yyyyMMdd}"]));
        },
        seed: "0000000000aa",
        threads: 1);

    [Test]
    public void Rows_beyond_one_batch_are_all_written_in_order()
    {
        using var block = new RecordPool().Start(EveryKind, 2020);
        int[] rows = [.. Enumerable.Range(0, ArrowBatcher.MostRows + 1).Select(_ => block.Add(0))];
        Array.ForEach(rows, row => block["integer"].Set(row, row));

        var batches = new ArrowBatcher(reuseMemory: false).Batches(block, rows, EveryKind.Columns).ToList();
        Assert.That(batches, Has.Count.EqualTo(2));
        Assert.That(batches.SelectMany(batch => (IEnumerable<long?>)batch.Column("integer")).SequenceEqual(rows.Select(row => (long?)row)));
    }

    private static string Spell((int Number, TextFormat Format) cell)
    {
        var bytes = new byte[Spelling.MostBytes(cell.Number)];
        return System.Text.Encoding.UTF8.GetString(bytes, 0, Spelling.Write(cell.Number, cell.Format, bytes));
    }

    private static List<string> ReadLines(string path, out IReadOnlyList<string> columns)
    {
        using var table = TableReader.Open(path);
        var (positions, lines) = (table.Columns.Select(name => table.Find(name)).ToList(), new List<string>());
        while (table.Read())
        {
            lines.Add(string.Join('|', positions.Select(table.Text)));
        }

        columns = table.Columns;
        return lines;
    }
}
