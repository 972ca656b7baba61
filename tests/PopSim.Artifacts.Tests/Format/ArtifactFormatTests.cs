using CsCheck;
using PopSim.Engine;

namespace PopSim.Artifacts.Tests;

internal sealed class ArtifactFormatTests
{
    private static readonly string Fixture = Path.Combine(TestPaths.Repository, "tests", "PopSim.Artifacts.Tests", "Fixtures", "artifact-format-1");

    /// <summary>The fixture was written by the first release, and must never be rewritten.</summary>
    [Test]
    public void An_artifact_of_format_1_always_opens()
    {
        var artifact = Artifact.Open(Fixture);

        Assert.That(artifact.Sources.Single().License, Is.EqualTo("CC0"));
        Assert.That(artifact.Table("smoking").Strings("area"), Is.EqualTo(new[] { "Doña Ana", "Doña Ana", "rest", "rest" }));
        Assert.That(artifact.Lookup("smoking", "rate").At(("age", 40), ("area", 1)), Is.EqualTo(0.04));
    }

    [Test]
    public void Any_table_reads_back_as_it_was_written()
    {
        using var folder = new TempFolder();
        Gen.Select(Gen.Int, Gen.Double, Gen.String[Gen.Char[' ', 'ÿ'], 0, 9]).Array[0, 6000].Sample(
            rows =>
            {
                var table = new ArtifactTable("t", ("i", rows.Select(row => row.Item1).ToArray()),
                    ("d", rows.Select(row => row.Item2).ToArray()), ("s", rows.Select(row => row.Item3).ToArray()));
                File.WriteAllBytes(folder["t.parquet"], TableFile.Encode(table));
                var read = TableFile.Read("t", folder["t.parquet"], rows.Length);
                return read.Ints("i").Zip(read.Doubles("d"), read.Strings("s")).SequenceEqual(rows);
            },
            seed: "0000000000001", iter: 15, threads: 1);
    }

    [TestCase("\"format_version\": 1", "\"format_version\": 2", "format version 2")]
    [TestCase("\"name\": \"smoking\"", "\"name\": \"../smoking\"", "'../smoking' cannot name a table")]
    [TestCase("\"name\": \"smoking\"", "\"name\": \"/etc/smoking\"", "cannot name a table")]
    [TestCase("\"rows\": 4", "\"rows\": 2000000000", "the limit is")]
    [TestCase("\"rows\": 4", "\"rows\": 5", "promises 5 rows")]
    [TestCase("\"tables\"", "\"fables\"", "'tables' is missing")]
    public void A_faulty_manifest_is_refused(string right, string wrong, string message)
    {
        using var folder = CopyOfFixture();
        folder.Write(Manifest.FileName, File.ReadAllText(folder[Manifest.FileName]).Replace(right, wrong));

        Assert.That(() => Artifact.Open(folder.Root).Table("smoking"), Throws.TypeOf<InputException>().With.Message.Contains(message));
    }

    [Test]
    public void A_damaged_or_missing_table_is_refused()
    {
        using var folder = CopyOfFixture();
        File.AppendAllText(folder["smoking.parquet"], "x");
        Assert.That(() => Artifact.Open(folder.Root)
            .Table("smoking"), Throws.TypeOf<InputException>().With.Message.Contains("does not match its checksum"));

        File.Delete(folder["smoking.parquet"]);
        Assert.That(() => Artifact.Open(folder.Root).Table("smoking"), Throws.TypeOf<InputException>().With.Message.Contains("is missing"));
    }

    [Test]
    public void A_mutated_manifest_opens_or_is_refused()
    {
        using var folder = CopyOfFixture();
        var (opened, refused) = Mutations.Try(File.ReadAllText(folder[Manifest.FileName]), 500, text =>
        {
            folder.Write(Manifest.FileName, text);
            Artifact.Open(folder.Root).Lookup("smoking", "rate");
        });

        Assert.That(new[] { opened, refused }, Is.All.GreaterThan(20));
    }

    private static TempFolder CopyOfFixture()
    {
        var folder = new TempFolder();
        Array.ForEach(Directory.GetFiles(Fixture), file => File.Copy(file, folder[Path.GetFileName(file)]));
        return folder;
    }
}
