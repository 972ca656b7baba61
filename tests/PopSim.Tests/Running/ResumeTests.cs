using PopSim.Datasets;
using PopSim.Engine;

namespace PopSim.Tests;

/// <summary>However a run is split, stopped or damaged, it ends with the files of an unbroken one.</summary>
public class ResumeTests
{
    private static readonly RunOptions Resume = new() { Resume = true, Threads = 1 };

    [Test]
    public void The_reference_run_has_a_census_and_a_journal_from_every_shard() => Assert.That(
        SmallRun.Unbroken.Keys,
        Is.SupersetOf(Enumerable.Range(0, 3).SelectMany(
            shard => new[] { $"datasets/decennial_census/decennial_census_2020_000{shard}.parquet", $"world/000{shard}.journal" })));

    [Test]
    public void Two_threads_write_what_one_does()
    {
        using var folder = new TempFolder();
        Run.Simulate(SmallRun.Spec, folder.Root, new() { Threads = 2 });
        Assert.That(SmallRun.Results(folder.Root), Is.EqualTo(SmallRun.Unbroken));
    }

    [Test]
    public void A_run_interrupted_at_random_moments_ends_the_same()
    {
        using var folder = new TempFolder();
        var draws = new RandomStream(1, "interruptions").For(0, default);
        foreach (var fraction in Enumerable.Range(0, 6).Select(_ => 0.85 * draws.Uniform()).Order().ToList())
        {
            SmallRun.Interrupt(SmallRun.Spec, folder.Root, fraction);
            Assert.That(() => Run.Open(folder.Root), Throws.TypeOf<InputException>().With.Message.Contains("--resume"));
        }

        var run = Run.Simulate(Run.ReadSpec(folder.Root), folder.Root, Resume);
        Assert.That(SmallRun.Results(folder.Root), Is.EqualTo(SmallRun.Unbroken));
        Assert.That(run.Files.Record.Shards, Is.All.EqualTo(RunStatus.Finished));
    }

    [Test]
    public void A_crash_loses_only_what_came_after_the_last_checkpoint()
    {
        using var folder = new TempFolder();
        SmallRun.Interrupt(SmallRun.Spec, folder.Root, 0.05);
        var crash = new Watcher(report => _ = report.Detail == "1 of 3 shards" ? throw new InvalidOperationException("crash") : 0);
        var late = new Watcher(report => _ = report.Fraction > 0.15 ? throw new InvalidOperationException("crash") : 0);
        Assert.That(() => Run.Simulate(SmallRun.Spec, folder.Root, Resume, late), Throws.InvalidOperationException);
        File.AppendAllText(Directory.GetFiles(folder.Root, "0000.journal", SearchOption.AllDirectories).Single(), "half a block");
        Assert.That(() => Run.Simulate(SmallRun.Spec, folder.Root, Resume, crash), Throws.InvalidOperationException);

        List<string> notes = [];
        Run.Simulate(SmallRun.Spec, folder.Root, Resume with { OnNote = notes.Add });
        Assert.That(notes, Is.EqualTo(new[] { "Resuming, with 1 of 3 shards done." }));
        Assert.That(SmallRun.Results(folder.Root), Is.EqualTo(SmallRun.Unbroken));
    }

    [TestCase(true)]
    [TestCase(false)]
    public void A_later_end_extends_a_finished_run(bool keepFinal)
    {
        using var folder = new TempFolder();
        var spec = SmallRun.Spec.With("checkpoints.keep_final", keepFinal);
        Run.Simulate(spec.With("time.end", "2020-06-17"), folder.Root);
        Assert.That(Directory.Exists(folder["checkpoints"]), Is.EqualTo(keepFinal));

        List<double> fractions = [];
        Run.Simulate(spec, folder.Root, Resume, new Watcher(report => fractions.Add(report.Fraction)));
        Assert.That(fractions[0] > 0, Is.EqualTo(keepFinal), "Only a kept checkpoint lets it start part of the way along.");
        Assert.That(SmallRun.Results(folder.Root), Is.EqualTo(SmallRun.Unbroken));
    }

    [Test]
    public void Damaged_checkpoints_and_journals_start_their_shards_again()
    {
        using var folder = new TempFolder();
        Run.Simulate(SmallRun.Spec.With("time.end", "2020-06-17"), folder.Root);
        Flip(folder["checkpoints/0000.checkpoint"], 1000);
        Flip(folder["world/0001.journal"], 5);
        File.Copy(folder["checkpoints/0001.checkpoint"], folder["checkpoints/0002.checkpoint"], overwrite: true);

        List<string> notes = [];
        Run.Simulate(SmallRun.Spec, folder.Root, Resume with { OnNote = notes.Add });
        Assert.That(notes.Count(note => note.Contains("starts again", StringComparison.Ordinal)), Is.EqualTo(3));
        Assert.That(SmallRun.Results(folder.Root), Is.EqualTo(SmallRun.Unbroken));
    }

    [Test]
    public void A_failed_write_is_reported_and_the_run_then_resumes()
    {
        using var folder = new TempFolder();
        SmallRun.Interrupt(SmallRun.Spec, folder.Root, 0);
        var obstacle = folder.Write("datasets", "A file where a folder must go makes every write fail.");
        Assert.That(() => Run.Simulate(SmallRun.Spec, folder.Root, Resume), Throws.TypeOf<PopSimException>().With.Message.Contains("resume"));

        File.Delete(obstacle);
        folder.Write($"datasets/decennial_census/.left.by.a.kill{AtomicFile.PartialSuffix}", "half a file");
        Run.Simulate(SmallRun.Spec, folder.Root, Resume);
        Assert.That(SmallRun.Results(folder.Root), Is.EqualTo(SmallRun.Unbroken));
    }

    [Test]
    public void Resuming_a_finished_run_changes_nothing_unless_a_shard_is_damaged()
    {
        using var folder = new TempFolder();
        Run.Simulate(SmallRun.Brief, folder.Root);
        var (files, results) = (SmallRun.Files(folder.Root), SmallRun.Results(folder.Root));
        Run.Simulate(SmallRun.Brief, folder.Root, Resume);
        Assert.That(SmallRun.Files(folder.Root), Is.EqualTo(files));

        Flip(folder["shards/0000.result"], 20);
        File.Delete(folder["world/0001.journal"]);
        Run.Simulate(SmallRun.Brief, folder.Root, Resume);
        Assert.That(SmallRun.Results(folder.Root), Is.EqualTo(results));
        Assert.That(RunFolder.Open(folder.Root).FinishedStamp(0), Is.Not.Null);
    }

    [Test]
    public void An_interval_of_zero_saves_after_every_step()
    {
        using var folder = new TempFolder();
        var path = folder["checkpoints/0000.checkpoint"];
        SortedSet<string> dates = [];
        var watcher = new Watcher(_ => dates.UnionWith(File.Exists(path) ? [Stamp(path).Date.ToString()] : []));
        Run.Simulate(SmallRun.Brief.With("checkpoints.interval_seconds", 0), folder.Root, SmallRun.NoDatasets, watcher);
        Assert.That(dates, Is.EqualTo(new[] { "2019-01-01", "2019-01-29", "2019-02-26", "2019-03-01" }));
    }

    private static ShardStamp Stamp(string path)
    {
        using var file = ShardFile.TryOpen(path)!;
        return file.Stamp;
    }

    private static void Flip(string path, int position)
    {
        var bytes = File.ReadAllBytes(path);
        bytes[position] ^= 1;
        File.WriteAllBytes(path, bytes);
    }
}
