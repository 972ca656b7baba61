using PopSim.Engine;

namespace PopSim.Inference;

/// <summary>The draws of one origin's parameters.</summary>
/// <param name="Approximation">The quick fit, which is also where sampling starts.</param>
/// <param name="Draws">The draws that are kept.</param>
/// <param name="Chains">Every draw after warm-up, in the model's coordinates. A quick fit has none.</param>
internal sealed record Posterior(Approximation Approximation, double[][] Draws, Chain[] Chains)
{
    public MigrationModel Model => Approximation.Model;

    public static Posterior Of(MigrationModel model, MigrationFitSettings settings, ulong key, Action<double>? progress, CancellationToken cancellation)
    {
        var approximation = Approximation.Of(model, settings.DesignEffect, cancellation);
        if (settings.Quick)
        {
            return new(approximation, approximation.Draw(settings.Draws, key), []);
        }

        var warmup = settings.Iterations / 2;
        var plan = new ChainPlan(warmup, settings.Iterations - warmup, settings.TargetAcceptance, settings.MaxTreeDepth);
        var chains = new Chain[settings.Chains];
        var (gate, done) = (new Lock(), 0.0);
        InParallel(chains.Length, settings.Threads ?? chains.Length, index =>
        {
            var density = approximation.NewDensity();
            var chain = Chain.Run(density, plan, Keys.Combine(key, index), () =>
            {
                cancellation.ThrowIfCancellationRequested();
                lock (gate)
                {
                    progress?.Invoke(++done / (chains.Length * settings.Iterations));
                }
            });
            chains[index] = chain with { Positions = [.. chain.Positions.Select(density.Original)] };
        });

        var all = chains.SelectMany(chain => chain.Positions).ToArray();
        var kept = Math.Min(settings.Draws, all.Length);
        return new(approximation, [.. Enumerable.Range(0, kept).Select(i => all[(long)i * all.Length / kept])], chains);
    }

    /// <summary>Uses threads of its own, so that three chains share two cores evenly and finish together.</summary>
    private static void InParallel(int count, int threads, Action<int> run)
    {
        var next = -1;
        var workers = Enumerable.Range(0, Math.Min(count, threads)).Select(_ => Task.Factory.StartNew(
            () =>
            {
                for (int index; (index = Interlocked.Increment(ref next)) < count;)
                {
                    run(index);
                }
            },
            CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default));
        Task.WhenAll(workers).GetAwaiter().GetResult();
    }
}
