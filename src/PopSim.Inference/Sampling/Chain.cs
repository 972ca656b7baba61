using PopSim.Engine;

namespace PopSim.Inference;

/// <summary>How long a chain runs and how carefully.</summary>
internal sealed record ChainPlan(int Warmup, int Samples, double TargetAcceptance = 0.8, int DepthLimit = 10);

/// <summary>One chain's draws and transitions after warm-up.</summary>
internal sealed record Chain(IReadOnlyList<double[]> Positions, IReadOnlyList<Transition> Transitions, double StepSize)
{
    /// <summary>Chains start wider than a standard normal, so that R-hat can tell if they fail to meet.</summary>
    private const double StartingSpread = 1.5;

    /// <summary>Runs a chain, calling <paramref name="afterIteration"/> each time. That may throw to stop it.</summary>
    public static Chain Run(IDensity density, ChainPlan plan, ulong key, Action? afterIteration = null)
    {
        var sampler = new Nuts(density, Start(density, Keys.Combine(key, 0)), plan.DepthLimit, Keys.Combine(key, 1));
        var warmup = new Warmup(sampler, plan.Warmup, plan.TargetAcceptance);
        var (positions, transitions) = (new List<double[]>(), new List<Transition>());
        for (var iteration = 0; iteration < plan.Warmup + plan.Samples; iteration++)
        {
            var transition = sampler.Step();
            if (iteration < plan.Warmup)
            {
                warmup.Learn(transition);
            }
            else
            {
                positions.Add(sampler.Position);
                transitions.Add(transition);
            }

            afterIteration?.Invoke();
        }

        return new(positions, transitions, sampler.StepSize);
    }

    private static double[] Start(IDensity density, ulong key)
    {
        var draws = new Draws(key);
        for (var spread = StartingSpread; spread > 1e-3; spread /= 2)
        {
            double[] start = [.. Enumerable.Range(0, density.Dimension).Select(_ => spread * draws.Normal())];
            if (double.IsFinite(density.LogDensity(start, new double[start.Length])))
            {
                return start;
            }
        }

        throw new PopSimException("The sampler found no starting point with a finite density. Check the counts for values far out of scale.");
    }
}
