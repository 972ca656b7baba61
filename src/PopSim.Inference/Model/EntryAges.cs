namespace PopSim.Inference;

/// <summary>The age distribution of each cohort at entry: a standard schedule, times a spline in age, times a surface in age and year.</summary>
internal sealed class EntryAges(Parameters parameters)
{
    /// <summary>The prior's centre for arrivals: a Rogers-Castro curve with children, a peak in the early twenties and a thin old tail.</summary>
    private static readonly double[] LogSchedule = ByAge(age =>
        (0.02 * Math.Exp(-0.04 * age)) + (0.07 * Math.Exp((-0.075 * (age - 19)) - Math.Exp(-0.25 * (age - 19))))
        + (0.003 / (1 + Math.Exp((age - 70) / 5))));

    /// <summary>The prior's centre for the 1950 stock, which was old because few had come since the 1920s.</summary>
    private static readonly double[] LogInitialSchedule = ByAge(age =>
        Math.Exp(-Math.Pow((age - 56) / 14, 2) / 2) + (0.06 / (1 + Math.Exp((age - 60) / 5))));

    private readonly double[] common = new double[Lattice.Ages];
    private readonly double[] weights = new double[Parameters.CoarseAgeBasis.Rows];

    /// <summary>By cohort and age. Each row sums to 1.</summary>
    public Matrix Shares { get; } = new(parameters.Cohorts, Lattice.Ages);

    /// <summary>Writes the age distribution of the 1950 stock, and returns what it was divided by to sum to 1.</summary>
    public static double InitialShares(ReadOnlySpan<double> splineWeights, Span<double> shares)
    {
        LogInitialSchedule.CopyTo(shares);
        Parameters.CoarseAgeBasis.AddRows(shares, splineWeights);
        return Softmax(shares.AsLanes());
    }

    public void Update(double[] values)
    {
        InitialShares(parameters.InitialAges.Of(values), Shares.Row(0));
        LogSchedule.CopyTo(common, 0);
        Parameters.FineAgeBasis.AddRows(common, parameters.AgeShape.Members.Of(values));
        for (var cohort = 1; cohort < parameters.Cohorts; cohort++)
        {
            var byYear = parameters.YearBasis.Row(cohort - 1);
            for (var i = 0; i < weights.Length; i++)
            {
                weights[i] = Simd.Dot(byYear, SurfaceRow(values, i));
            }

            common.CopyTo(Shares.Row(cohort));
            Parameters.CoarseAgeBasis.AddRows(Shares.Row(cohort), weights);
            Softmax(Shares.Lanes(cohort));
        }
    }

    /// <summary>Adds the gradient that comes through the logarithm of <see cref="Shares"/>. Overwrites its argument.</summary>
    public void AddGradient(Matrix logShareGradient, double[] gradient)
    {
        Array.Clear(common);
        for (var cohort = 0; cohort < parameters.Cohorts; cohort++)
        {
            var row = logShareGradient.Row(cohort);
            Simd.AddScaled(row, -Simd.Sum(row), Shares.Row(cohort));
            if (cohort == 0)
            {
                Parameters.CoarseAgeBasis.AddProducts(parameters.InitialAges.Of(gradient), row);
                continue;
            }

            Simd.AddScaled(common, 1, row);
            for (var i = 0; i < weights.Length; i++)
            {
                Simd.AddScaled(SurfaceRow(gradient, i), Simd.Dot(row, Parameters.CoarseAgeBasis.Row(i)), parameters.YearBasis.Row(cohort - 1));
            }
        }

        Parameters.FineAgeBasis.AddProducts(parameters.AgeShape.Members.Of(gradient), common);
    }

    private static double[] ByAge(Func<double, double> schedule) => [.. Enumerable.Range(0, Lattice.Ages).Select(age => Math.Log(schedule(age)))];

    private static double Softmax(Span<Lanes> row)
    {
        var total = Lanes.Zero;
        foreach (ref var lanes in row)
        {
            lanes = Simd.Exp(lanes);
            total += lanes;
        }

        var scale = 1 / Simd.Sum(total);
        foreach (ref var lanes in row)
        {
            lanes *= scale;
        }

        return Simd.Sum(total);
    }

    private Span<double> SurfaceRow(double[] values, int ageFunction) =>
        parameters.AgeSurface.Members.Of(values).Slice(ageFunction * parameters.YearBasis.Columns, parameters.YearBasis.Columns);
}
