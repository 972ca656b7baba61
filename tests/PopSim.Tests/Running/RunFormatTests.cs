using System.Security.Cryptography;
using CsCheck;
using PopSim.Datasets;
using PopSim.Engine;

namespace PopSim.Tests;

public class RunFormatTests
{
    private static readonly ShardStamp Stamp = new("id", 3, new Day(2020, 4, 1), 10, "sum", 99, [new("Mortality", 0.5, 16)]);

    [Test]
    public void A_shard_file_gives_back_its_body_and_notices_any_change()
    {
        using var folder = new TempFolder();
        var path = folder["file"];
        Gen.Select(Gen.Byte.Array[0, 2000], Gen.Double[0, 0.999], Gen.Int[0, 7]).Sample(
            (body, place, bit) =>
            {
                ShardFile.Write(path, Stamp, stream => stream.Write(body));
                using (var file = ShardFile.TryOpen(path)!)
                {
                    using var read = new MemoryStream();
                    file.Body.CopyTo(read);
                    Assert.That(read.ToArray(), Is.EqualTo(body));
                    Assert.That(file.Stamp with { Costs = Stamp.Costs }, Is.EqualTo(Stamp));
                }

                var bytes = File.ReadAllBytes(path);
                var position = (int)(place * bytes.Length);
                File.WriteAllBytes(path, bytes[..position]);
                Assert.That(ShardFile.TryOpen(path), Is.Null);
                bytes[position] ^= (byte)(1 << bit);
                File.WriteAllBytes(path, bytes);
                Assert.That(ShardFile.TryOpen(path), Is.Null);
            },
            seed: "0N0XIzNsQ0O2",
            iter: 100,
            threads: 1);
    }

    [Test]
    public void Newer_formats_are_refused_by_their_version()
    {
        using var folder = new TempFolder();
        folder.Write("run.json", """{"format_version": 2, "shards": "in another shape"}""");
        Assert.That(() => Run.Open(folder.Root), Throws.TypeOf<InputException>().With.Message.Contains("format version 2"));

        ShardFile.Write(folder["file"], Stamp, _ => { });
        var content = File.ReadAllBytes(folder["file"])[..^SHA256.HashSizeInBytes];
        content["PopSimShard\n".Length] = 9;
        File.WriteAllBytes(folder["file"], [.. content, .. SHA256.HashData(content)]);
        Assert.That(() => ShardFile.TryOpen(folder["file"]), Throws.TypeOf<InputException>().With.Message.Contains("format version 9"));
    }

    [Test]
    public void A_damaged_run_json_is_read_or_refused()
    {
        using var folder = new TempFolder();
        var run = Run.Simulate(SmallRun.Brief, folder.Root, SmallRun.NoDatasets).Files;

        // The spec has a parser and tests of its own, and would take most of the mutations.
        (run with { Record = run.Record with { Spec = [], Costs = [.. run.Record.Costs.Take(1)] } }).Save();
        var refused = Mutations.CountRefused(folder["run.json"], 300, () =>
        {
            var opened = Run.Open(folder.Root);
            opened.Summarize();
            opened.Files.OpenArtifact();
            opened.Files.FinishedStamp(0);
        });
        Assert.That(refused, Is.InRange(150, 299));
    }
}
