using System.Diagnostics;
using PopSim.Engine;

namespace PopSim.Tests;

public class ClusterTests
{
    [Test]
    public void Resume_sends_only_what_failed_and_the_result_is_that_of_a_local_run()
    {
        using var folder = new TempFolder();
        using var fake = new FakeSlurm();
        var sent = Cluster.Submit(fake.Slurm, SmallRun.Spec, folder.Root, new() { Partition = "long" }, new(), null);
        Assert.That((sent.Tasks, sent.ArrayJob, sent.MergeJob), Is.EqualTo((3, "1", "2")));
        Assert.That(sent.Scripts[1], Does.Contain("#SBATCH --dependency=afterok:1\n"));

        fake.Queue("1|0|RUNNING", "1|1|RUNNING", "1|2|PENDING", "2|N/A|PENDING");
        Assert.That(States(), Is.EqualTo("Running Running Queued, merge Queued"));
        Assert.That(Cluster.Resume(fake.Slurm, folder.Root, new()).Scripts, Is.Empty);
        Assert.That(() => Cluster.Submit(fake.Slurm, SmallRun.Spec, folder.Root, new(), new() { Resume = true }, null), Throws.TypeOf<InputException>());

        RunTask(0, 0);
        fake.Queue("1|2|RUNNING", "2|N/A|PENDING");
        Assert.That(States(), Is.EqualTo("Done Failed Running, merge Queued"));
        Assert.That(
            () => ClusterJobs.Merge(folder.Root, _ => { }, CancellationToken.None), Throws.TypeOf<PopSimException>().With.Message.Contains("Shard 1"));

        var again = Cluster.Resume(fake.Slurm, folder.Root, new() { Time = "90" });
        Assert.That(again.Shards, Is.EqualTo(1));
        Assert.That(again.Scripts[0], Does.Contain("--array=0-0\n").And.Contain("--partition=long\n").And.Contain("--time=90\n"));
        Assert.That(again.Scripts[1], Does.Contain("--dependency=afterany:1,afterok:3\n"));
        Assert.That(fake.Cancelled, Is.EqualTo(new[] { "2" }));

        RunTask(1, 0);
        RunTask(0, 2);
        fake.Queue();
        Assert.That(States(), Is.EqualTo("Done Done Done, merge Failed"));
        Assert.That(Cluster.Resume(fake.Slurm, folder.Root, new()).Scripts.Single(), Does.Contain("cluster merge").And.Not.Contain("--dependency"));
        ClusterJobs.Merge(folder.Root, _ => { }, CancellationToken.None);
        Assert.That(States(), Is.EqualTo("Done Done Done, merge Done"));
        Assert.That(Cluster.Resume(fake.Slurm, folder.Root, new()).Scripts, Is.Empty);
        Assert.That(SmallRun.Results(folder.Root), Is.EqualTo(SmallRun.Unbroken));

        string States()
        {
            var status = Cluster.Status(fake.Slurm, folder.Root);
            return $"{string.Join(' ', status.Shards.Select(shard => shard.State))}, merge {status.Merge}";
        }

        void RunTask(int submission, int task) => ClusterJobs.RunTask(folder.Root, submission, task, _ => { }, CancellationToken.None);
    }

    [Test]
    public void Branches_share_one_array_that_keeps_to_the_limit()
    {
        using var folder = new TempFolder();
        using var fake = new FakeSlurm(arrayLimit: 2);
        var branches = folder.Write("b.yaml", "random_seed_count: 3");
        var sent = Cluster.Submit(fake.Slurm, SmallRun.Brief, folder["out"], new() { MaxTasks = 5, ShardsPerTask = 1 }, SmallRun.NoDatasets, branches);
        Assert.That((sent.Shards, sent.Tasks), Is.EqualTo((6, 2)));
        Assert.That(sent.Scripts[0], Does.Contain("#SBATCH --array=0-1%5\n"));

        foreach (var command in new[] { "task --submission 0 --task 1", "task --submission 0 --task 0", "merge" })
        {
            Assert.That(Cli.Run(["cluster", .. command.Split(' '), folder["out"]]).ExitCode, Is.Zero);
        }

        Assert.That(Run.Open(folder["out/branch_000_seed_0002"]).Files.Record.Seed, Is.EqualTo(2));
        Assert.That(Directory.GetFiles(folder["out/tables/branch_000"]), Is.Not.Empty);
        Assert.That(Cluster.Status(fake.Slurm, folder["out"]).Merge, Is.EqualTo(JobState.Done));
    }

    [Test]
    public void A_refused_submission_can_be_sent_again()
    {
        using var folder = new TempFolder();
        using var fake = new FakeSlurm();
        fake.Script("sbatch", "echo 'invalid partition specified' >&2; exit 1");
        Assert.That(
            () => Cluster.Submit(fake.Slurm, SmallRun.Brief, folder.Root, new() { Partition = "typo" }, new(), null),
            Throws.TypeOf<PopSimException>().With.Message.Contains("invalid partition specified").And.Message.Contains("cluster resume"));
        fake.Script("sbatch", "echo 7");
        Assert.That(Cluster.Resume(fake.Slurm, folder.Root, new() { Partition = "main" }).Shards, Is.EqualTo(2));
    }

    [TestCase("plain")]
    [TestCase("two words, 'one' \"other\" $HOME $(echo x) `echo y` 100% \\ ; & é")]
    [TestCase("line\n#SBATCH --account=other")]
    public void Paths_survive_the_scripts(string name)
    {
        using var folder = new TempFolder();
        var options = new ClusterOptions { DryRun = true, Command = ["printf", "<%s>"] };
        var script = Cluster.Submit(new Slurm(null), SmallRun.Brief, folder[name], options, new(), null).Scripts[0];
        var start = new ProcessStartInfo(TestPaths.Program("sh"), [folder.Write("script.sh", script)]) { RedirectStandardOutput = true };
        start.Environment["SLURM_ARRAY_TASK_ID"] = "1";
        using var shell = Process.Start(start)!;
        Assert.That(shell.StandardOutput.ReadToEnd(), Is.EqualTo($"<cluster><task><{folder[name]}><--submission><0><--task><1>"));
        Assert.That(script.Split('\n').TakeWhile(line => line.StartsWith('#')), Has.None.Contains("account"));
    }

    [Test]
    public void A_dry_run_prints_both_scripts_and_writes_nothing()
    {
        using var folder = new TempFolder();
        var result = Cli.Run(
            ["cluster", "submit", "-o", folder["out"], "--dry-run", "--account", "lab", "--memory", "2gb", "--time", "1-12", .. SmallRun.Flags]);
        Assert.That(result.Out, Does.Contain("--array=0-2\n").And.Contain("--account=lab\n").And.Contain("--mem=2G\n"));
        Assert.That(result.Out, Does.Contain("--time=1-12\n").And.Contain("afterok:"));
        Assert.That(Directory.Exists(folder["out"]), Is.False);
    }

    [TestCase("--partition", "a b", "--partition is 'a b'")]
    [TestCase("--account", "lab\n#SBATCH --x", "--account is")]
    [TestCase("--time", "2 hours", "--time is '2 hours'")]
    [TestCase("--memory", "1.5G", "--memory is '1.5G'")]
    [TestCase("--memory", "2", "a task needs about")]
    [TestCase("--max-tasks", "0", "--max-tasks is '0'")]
    public void Bad_options_are_named(string flag, string value, string message)
    {
        using var folder = new TempFolder();
        var result = Cli.Run("cluster", "submit", "-o", folder["out"], "--dry-run", flag, value);
        Assert.That(result.ExitCode, Is.EqualTo(2));
        Assert.That(result.Error, Does.Contain(message));
    }

    [Test]
    public void Without_sbatch_the_message_says_so()
    {
        using var folder = new TempFolder();
        Assert.That(
            () => Cluster.Submit(new Slurm(folder.Root), SmallRun.Brief, folder["out"], new(), new(), null),
            Throws.TypeOf<InputException>().With.Message.Contains("sbatch is not on the PATH"));
        Assert.That(Directory.Exists(folder["out"]), Is.False);
    }

    [Test]
    public void A_damaged_record_is_read_or_refused_and_cannot_point_outside_its_folder()
    {
        using var folder = new TempFolder();
        using var fake = new FakeSlurm();
        Cluster.Submit(fake.Slurm, SmallRun.Brief, folder.Root, new(), new(), null);
        var record = ClusterRecord.Read(folder.Root);
        Assert.That(Mutations.CountRefused(ClusterRecord.PathIn(folder.Root), 300, () => ClusterRecord.Read(folder.Root)), Is.InRange(100, 299));
        (record with { Runs = ["../other"] }).Save(folder.Root);
        Assert.That(() => ClusterRecord.Read(folder.Root), Throws.TypeOf<InputException>());
    }
}
