using MathNet.Numerics.Statistics;

namespace PopSim.Inference;

/// <summary>
/// Tunes a sampler: the step size by dual averaging (Hoffman and Gelman 2014), and the mass matrix from the
/// variance of the draws in windows that double in length, between an opening and a closing stretch.
/// </summary>
internal sealed class Warmup
{
    private const int FirstWindow = 50;

    /// <summary>The old mass counts as this many draws, since a short window is noisier than a good starting guess.</summary>
    private const int DrawsBehindOldMass = 30;

    // The constants of dual averaging, as its authors set them.
    private const double Gamma = 0.05;
    private const double Kappa = 0.75;
    private const double Delay = 10;

    private readonly Nuts sampler;
    private readonly double targetAcceptance;
    private readonly int iterations;
    private readonly int windowsStart;
    private readonly int windowsEnd;
    private readonly List<double[]> window = [];
    private int windowLength = FirstWindow;
    private int done;
    private int averaged;
    private double logAnchor;
    private double meanShortfall;
    private double meanLogStep;

    public Warmup(Nuts sampler, int iterations, double targetAcceptance)
    {
        (this.sampler, this.iterations, this.targetAcceptance) = (sampler, iterations, targetAcceptance);
        (windowsStart, windowsEnd) = (iterations / 10, iterations - Math.Max(50, iterations / 7));
        RestartStepSize();
    }

    /// <summary>Learns from the iteration just made. After the last one the sampler is tuned.</summary>
    public void Learn(Transition transition)
    {
        done++;
        averaged++;
        meanShortfall += (targetAcceptance - transition.Acceptance - meanShortfall) / (averaged + Delay);
        var logStep = logAnchor - (Math.Sqrt(averaged) / Gamma * meanShortfall);
        meanLogStep += (logStep - meanLogStep) * Math.Pow(averaged, -Kappa);
        sampler.StepSize = Math.Exp(done == iterations ? meanLogStep : logStep);
        if (done <= windowsStart || done > windowsEnd)
        {
            return;
        }

        window.Add(sampler.Position);
        var nextWindowFits = done + (2 * windowLength) <= windowsEnd;
        if (window.Count >= windowLength && (nextWindowFits || done == windowsEnd))
        {
            var share = window.Count / (double)(window.Count + DrawsBehindOldMass);
            sampler.Scales = [.. sampler.Scales.Select(
                (old, i) => Math.Sqrt((share * window.Select(draw => draw[i]).Variance()) + ((1 - share) * old * old)))];
            window.Clear();
            windowLength *= 2;
            RestartStepSize();
        }
    }

    private void RestartStepSize()
    {
        sampler.FindStepSize();
        (averaged, meanShortfall, meanLogStep, logAnchor) = (0, 0, 0, Math.Log(10 * sampler.StepSize));
    }
}
