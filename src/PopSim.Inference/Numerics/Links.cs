namespace PopSim.Inference;

/// <summary>Maps from unconstrained parameters to bounded quantities.</summary>
internal static class Links
{
    /// <summary>log(1 + e^x). Surveys measure sums of rates, and this keeps those nearly linear in x, where e^x would bend the posterior.</summary>
    public static double Softplus(double x) => Math.Max(x, 0) + Math.Log(1 + Math.Exp(-Math.Abs(x)));

    /// <summary>Also the slope of <see cref="Softplus"/>.</summary>
    public static double Logistic(double x) => 1 / (1 + Math.Exp(-x));
}
