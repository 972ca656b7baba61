namespace PopSim.Inference;

/// <summary>Emigration by years since entry: a settled rate, plus an extra rate that falls to nothing over the first 15 years.</summary>
/// <param name="Settled">Per year.</param>
/// <param name="Extra">The extra rate summed over those years.</param>
/// <param name="Power">The extra rate is in proportion to (1 - years / 15) to this power.</param>
internal readonly record struct EmigrationCurve(double Settled, double Extra, double Power)
{
    public const int YearsToSettle = 15;

    /// <summary>Those whom a year-round survey meets in their year of entry have been here a third of a year on average.</summary>
    private const double EntryYearExposure = 1.0 / 3;

    private const double SettledUnit = 0.005;
    private const double ExtraUnit = 0.15;

    public static EmigrationCurve Of(Parameters parameters, double[] values) => new(
        SettledUnit * Links.Softplus(values[parameters.SettledEmigration]),
        ExtraUnit * Links.Softplus(values[parameters.ExtraEmigration]),
        Math.Exp(values[parameters.EmigrationPower]));

    public double Rate(int yearsSinceEntry) => Settled + (Extra * (Power + 1) / YearsToSettle * Math.Pow(Unsettled(yearsSinceEntry), Power));

    /// <summary>The share who have not emigrated.</summary>
    public double Staying(int yearsSinceEntry) => Math.Exp(-(Settled * Exposure(yearsSinceEntry)) - (Extra * (1 - ExtraToCome(yearsSinceEntry))));

    /// <summary>Adds the gradient that comes through the logarithm of <see cref="Staying"/>.</summary>
    public void AddGradient(ReadOnlySpan<double> logStayingGradient, Parameters parameters, double[] gradient)
    {
        var settledSlope = SettledUnit * (1 - Math.Exp(-Settled / SettledUnit));
        var extraSlope = ExtraUnit * (1 - Math.Exp(-Extra / ExtraUnit));
        for (var duration = 0; duration < logStayingGradient.Length; duration++)
        {
            var (slope, toCome) = (logStayingGradient[duration], ExtraToCome(duration));
            gradient[parameters.SettledEmigration] -= slope * settledSlope * Exposure(duration);
            gradient[parameters.ExtraEmigration] -= slope * extraSlope * (1 - toCome);
            gradient[parameters.EmigrationPower] += toCome > 0 ? slope * Extra * toCome * Math.Log(Unsettled(duration)) * Power : 0;
        }
    }

    private static double Exposure(int yearsSinceEntry) => Math.Max(yearsSinceEntry, EntryYearExposure);

    private static double Unsettled(int yearsSinceEntry) => Math.Max(0, 1 - (Exposure(yearsSinceEntry) / YearsToSettle));

    private double ExtraToCome(int yearsSinceEntry) => yearsSinceEntry < YearsToSettle ? Math.Pow(Unsettled(yearsSinceEntry), Power + 1) : 0;
}
