using PopSim.Engine;

namespace PopSim.Inference;

/// <summary>What one iteration of the sampler did.</summary>
internal readonly record struct Transition(double Acceptance, int Leapfrogs, bool Diverged, bool ReachedDepthLimit);

/// <summary>
/// The No-U-Turn sampler (Hoffman and Gelman 2014), with multinomial sampling along the trajectory and the
/// generalised turning criterion (Betancourt 2017). The mass matrix is diagonal.
/// </summary>
internal sealed class Nuts
{
    private const double DivergentEnergyError = 1000;

    private readonly IDensity density;
    private readonly int depthLimit;
    private Draws draws;
    private State current;
    private double startEnergy;
    private double acceptanceSum;
    private int leapfrogs;
    private bool diverged;

    public Nuts(IDensity density, double[] start, int depthLimit, ulong key)
    {
        (this.density, this.depthLimit, draws) = (density, depthLimit, new(key));
        Scales = [.. start.Select(_ => 1.0)];
        var gradient = new double[start.Length];
        current = new(start, new double[start.Length], gradient, density.LogDensity(start, gradient));
    }

    public double StepSize { get; set; } = 0.25;

    /// <summary>The posterior's standard deviation in each coordinate: the square root of the inverse mass.</summary>
    public double[] Scales { get; set; }

    public double[] Position => current.Position;

    public Transition Step()
    {
        var start = WithFreshMomentum();
        (startEnergy, acceptanceSum, leapfrogs, diverged) = (start.Energy, 0, 0, false);
        var tree = new Tree(start, start, start, start.Momentum, 0);
        var (depth, forwards) = (0, true);
        for (; depth < depthLimit; depth++)
        {
            if (draws.Chance(0.5))
            {
                (tree, forwards) = (tree with { First = tree.Last, Last = tree.First }, !forwards);
            }

            if (Build(tree.Last, depth, forwards ? StepSize : -StepSize) is not { } extension)
            {
                break;
            }

            // Favouring the new half moves further and keeps the posterior invariant.
            var sample = draws.Chance(Math.Exp(extension.LogWeight - tree.LogWeight)) ? extension.Sample : tree.Sample;
            (tree, var turned) = Join(tree, extension, sample);
            if (turned)
            {
                break;
            }
        }

        current = tree.Sample;
        return new(acceptanceSum / leapfrogs, leapfrogs, diverged, depth == depthLimit);
    }

    /// <summary>Doubles or halves the step size until one leapfrog step is accepted about four times in five.</summary>
    public void FindStepSize()
    {
        var tooShort = IsAccepted();
        for (var tries = 0; tries < 40 && IsAccepted() == tooShort; tries++)
        {
            StepSize *= tooShort ? 2 : 0.5;
        }

        bool IsAccepted()
        {
            var start = WithFreshMomentum();
            return start.Energy - Leapfrog(start, StepSize).Energy > Math.Log(0.8);
        }
    }

    private static (Tree Tree, bool Turned) Join(Tree first, Tree second, State sample)
    {
        var momentum = Add(first.MomentumSum, second.MomentumSum);

        // The two checks across the seam catch a turn that falls between the halves.
        var turned = HasTurned(first.First, second.Last, momentum)
            || HasTurned(first.First, second.First, Add(first.MomentumSum, second.First.Momentum))
            || HasTurned(first.Last, second.Last, Add(second.MomentumSum, first.Last.Momentum));
        return (new(first.First, second.Last, sample, momentum, LogSum(first.LogWeight, second.LogWeight)), turned);
    }

    private static bool HasTurned(State one, State other, double[] momentumSum) =>
        Simd.Dot(one.Momentum, momentumSum) <= 0 || Simd.Dot(other.Momentum, momentumSum) <= 0;

    private static double LogSum(double a, double b) => Math.Max(a, b) + Math.Log(1 + Math.Exp(-Math.Abs(a - b)));

    private static double[] Add(double[] a, double[] b)
    {
        double[] sum = [.. a];
        Simd.AddScaled(sum, 1, b);
        return sum;
    }

    /// <summary>A trajectory of 2^depth steps, or null if it turned or diverged.</summary>
    private Tree? Build(State from, int depth, double step)
    {
        if (depth == 0)
        {
            var state = Leapfrog(from, step);
            var logWeight = startEnergy - state.Energy;
            leapfrogs++;
            diverged = !(double.IsFinite(logWeight) && logWeight > -DivergentEnergyError);
            acceptanceSum += diverged ? 0 : Math.Exp(Math.Min(0, logWeight));
            return diverged ? null : new(state, state, state, state.Momentum, logWeight);
        }

        if (Build(from, depth - 1, step) is not { } first || Build(first.Last, depth - 1, step) is not { } second)
        {
            return null;
        }

        var sample = draws.Chance(Math.Exp(second.LogWeight - LogSum(first.LogWeight, second.LogWeight))) ? second.Sample : first.Sample;
        var (tree, turned) = Join(first, second, sample);
        return turned ? null : tree;
    }

    private State Leapfrog(State from, double step)
    {
        var size = from.Position.Length;
        var (position, momentum, gradient) = (new double[size], new double[size], new double[size]);
        for (var i = 0; i < size; i++)
        {
            momentum[i] = from.Momentum[i] + (step / 2 * Scales[i] * from.Gradient[i]);
            position[i] = from.Position[i] + (step * Scales[i] * momentum[i]);
        }

        var logDensity = density.LogDensity(position, gradient);
        for (var i = 0; i < size; i++)
        {
            momentum[i] += step / 2 * Scales[i] * gradient[i];
        }

        return new(position, momentum, gradient, logDensity);
    }

    private State WithFreshMomentum() => current with { Momentum = [.. Scales.Select(_ => draws.Normal())] };

    /// <summary>A point in phase space. Momentum is in units of <see cref="Scales"/>, which makes it standard normal.</summary>
    private sealed record State(double[] Position, double[] Momentum, double[] Gradient, double LogDensity)
    {
        public double Energy => (Simd.Dot(Momentum, Momentum) / 2) - LogDensity;
    }

    private sealed record Tree(State First, State Last, State Sample, double[] MomentumSum, double LogWeight);
}
