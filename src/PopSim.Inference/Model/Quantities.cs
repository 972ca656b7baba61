namespace PopSim.Inference;

/// <summary>The quantities that are reported for each draw, on their natural scales: some scalars, then the arrivals of each year.</summary>
internal static class Quantities
{
    public const string TableMisfit = "table_misfit";

    private static readonly (string Name, Func<Parameters, double[], double> Value)[] Scalars =
    [
        ("arrivals_step_sd", (p, x) => Math.Exp(x[p.ArrivalSteps.LogScale])),
        ("age_shape_sd", (p, x) => Math.Exp(x[p.AgeShape.LogScale])),
        ("age_surface_sd", (p, x) => Math.Exp(x[p.AgeSurface.LogScale])),
        ("relative_mortality", (p, x) => Math.Exp(x[p.MortalityLevel])),
        ("emigration_first_year", (p, x) => EmigrationCurve.Of(p, x).Rate(0)),
        ("emigration_settled", (p, x) => EmigrationCurve.Of(p, x).Settled),
        ("entry_rounded_to_5", (p, x) => p.EntryHeaping.Of(x).Five),
        ("entry_rounded_to_10", (p, x) => p.EntryHeaping.Of(x).Ten),
        ("age_rounded_to_5", (p, x) => p.AgeHeaping.Of(x).Five),
        ("age_rounded_to_10", (p, x) => p.AgeHeaping.Of(x).Ten),
        ("survey_effect_sd", (p, x) => Math.Exp(x[p.SurveyEffects.LogScale])),
        (TableMisfit, (p, x) => Math.Exp(x[p.TableMisfit])),
    ];

    /// <summary>The scalars, with the 1950 stock last.</summary>
    public static int ScalarCount => Scalars.Length + 1;

    public static string[] Names(Parameters parameters) =>
    [
        .. Scalars.Select(scalar => scalar.Name),
        "stock_1950",
        .. Enumerable.Range(1, parameters.Cohorts - 1).Select(cohort => $"arrivals_{Lattice.FirstEntryYear + cohort}"),
    ];

    public static double[] Of(Parameters parameters, double[] values)
    {
        var logSizes = new double[parameters.Cohorts];
        parameters.LogCohortSizes(values, logSizes);
        return [.. Scalars.Select(scalar => scalar.Value(parameters, values)), .. logSizes.Select(Math.Exp)];
    }
}
