namespace PopSim.Inference;

/// <summary>A differentiable log density, up to a constant. An instance holds scratch space and serves one thread.</summary>
internal interface IDensity
{
    int Dimension { get; }

    /// <summary>Returns the log density and overwrites <paramref name="gradient"/> with its gradient.</summary>
    double LogDensity(double[] position, double[] gradient);
}
