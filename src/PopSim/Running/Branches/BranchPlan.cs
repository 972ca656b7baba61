using PopSim.Engine;

namespace PopSim;

/// <summary>The runs of a branches file, all checked before the first one starts.</summary>
internal sealed class BranchPlan
{
    public const string SeedKey = "randomness.random_seed";

    // An artifact holds one set of inputs, so an input draw can only select other random numbers.
    private const long SeedsPerDraw = 10_000;

    private readonly Spec spec;
    private readonly string folder;
    private readonly RunOptions options;

    private BranchPlan(Spec spec, string folder, RunOptions options, IReadOnlyList<BranchRun> runs, CancellationToken cancellation)
    {
        (this.spec, this.folder, this.options, Runs) = (spec, folder, options, runs);

        // Plans are not kept, since each holds a model and perhaps an artifact of its own.
        List<Workload> workloads = [];
        List<string> problems = [];
        var refused = new HashSet<int>();
        foreach (var run in runs.Where(run => !refused.Contains(run.Number)))
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                workloads.Add(Plan(run).Workload);
            }
            catch (InputException error)
            {
                problems.AddRange(error.Problems);
                refused.Add(run.Number);
            }
        }

        Workload = problems.Count > 0 ? throw new InputException([.. problems.Distinct()]) : Workload.Sum(workloads);
    }

    public IReadOnlyList<BranchRun> Runs { get; }

    public Workload Workload { get; }

    /// <exception cref="InputException">Lists the problems of the file and of every branch.</exception>
    public static BranchPlan Create(Spec spec, string branchesFile, string folder, RunOptions options, CancellationToken cancellation)
    {
        var file = BranchesFile.Parse(YamlFile.Load(branchesFile));
        OutputFolder.Check(folder, BranchIndex.FileName, "branches", options.Resume);
        var first = SpecModel.Create(Apply(spec, file.Branches[0]));
        List<BranchRun> runs =
        [
            .. from branch in file.Branches.Index()
               from draw in file.Draws
               from seed in file.Seeds
               select new BranchRun(branch.Index, branch.Item, draw, unchecked((draw * SeedsPerDraw) + seed + (file.SeedsAreOffsets ? first.Seed : 0))),
        ];
        if (runs.CountBy(run => run.FolderName).FirstOrDefault(pair => pair.Value > 1).Key is { } shared)
        {
            throw new InputException($"{branchesFile}: two input draws would both run {shared}. With several draws, keep seeds below {SeedsPerDraw}.");
        }

        var plan = new BranchPlan(spec, folder, options, runs, cancellation);
        var draws = file.Draws is [0] ? null : $"An artifact holds one set of inputs, so input draw D only adds D x {SeedsPerDraw} to the seed.";
        foreach (var line in first.Notes.Append(draws).OfType<string>())
        {
            options.OnNote?.Invoke(line);
        }

        return plan;
    }

    public RunPlan Plan(BranchRun run) =>
        RunPlan.Create(Apply(spec, run.Branch).With(SeedKey, run.Seed, "--branches"), Path.Combine(folder, run.FolderName), options);

    /// <summary>Claims the folder and writes the index.</summary>
    public IDisposable Begin()
    {
        var claim = OutputFolder.Claim(folder);
        try
        {
            BranchIndex.Write(folder, Runs);
            return claim;
        }
        catch
        {
            claim.Dispose();
            throw;
        }
    }

    /// <summary>Gives each thread a run of its own while there are enough runs, and otherwise shares the threads out.</summary>
    public IReadOnlyList<Run> Execute(IProgress<ProgressReport>? progress, CancellationToken cancellation)
    {
        var threads = Resources.Admit(Workload, folder, options);
        using var claim = Begin();
        var whole = new RunProgress(progress, Runs.Count, 0, "runs");
        var finished = new Run[Runs.Count];
        Workers.ForEach([.. Enumerable.Range(0, Runs.Count)], threads, RunOne, cancellation);
        BranchTables.Write(folder, Runs.Select(run => run.FolderName), cancellation);
        return finished;

        void RunOne(int index, CancellationToken stop)
        {
            var share = Math.Max(1, (threads / Runs.Count) + (index < threads % Runs.Count ? 1 : 0));
            var plan = Plan(Runs[index]);
            finished[index] = new Run(LocalRun.Execute(plan, share, writersPerShard: 1, options.OnNote, whole.For(index), stop), plan.Model.Spec);
            whole.Complete(index);
        }
    }

    private static Spec Apply(Spec spec, Branch branch) =>
        branch.Values.Aggregate(spec, (result, value) => result.With(YamlValues.Nest(value.Key, value.Value)));
}
