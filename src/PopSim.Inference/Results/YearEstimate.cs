namespace PopSim.Inference;

/// <summary>A number of people in one year: the posterior mean and the equal-tailed 95% interval.</summary>
/// <param name="Year">The calendar year.</param>
/// <param name="Mean">The posterior mean.</param>
/// <param name="Lower">The 2.5th percentile.</param>
/// <param name="Upper">The 97.5th percentile.</param>
public readonly record struct YearEstimate(int Year, double Mean, double Lower, double Upper);
