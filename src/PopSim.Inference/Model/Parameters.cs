namespace PopSim.Inference;

/// <summary>The migration model's parameters with their priors, and the spline bases that they weight.</summary>
internal sealed class Parameters
{
    private const double YearsBetweenKnots = 10;

    public Parameters(int firstSurveyYear, int lastSurveyYear, double typicalArrivals)
    {
        (FirstSurveyYear, LastSurveyYear) = (firstSurveyYear, lastSurveyYear);
        var arrivalYears = Cohorts - 1;
        var spans = (int)Math.Ceiling(arrivalYears / YearsBetweenKnots);
        var byYear = BSpline.DifferenceBasis([.. Enumerable.Range(0, spans + 1).Select(knot => knot * (arrivalYears - 1.0) / spans)], arrivalYears);
        YearBasis = Matrix.Of(arrivalYears, byYear.Rows, (year, function) => byYear[function, year]);

        ArrivalLevel = Space.LogNormal(typicalArrivals, 3);
        InitialStock = Space.LogNormal(30, 1.5);
        ArrivalSteps = Space.Hierarchical(arrivalYears - 1, 0.15, 0.7);
        AgeShape = Space.Hierarchical(FineAgeBasis.Rows, 0.25, 0.5);
        AgeSurface = Space.Hierarchical(YearBasis.Columns * CoarseAgeBasis.Rows, 0.15, 0.5);
        InitialAges = Space.Normals(CoarseAgeBasis.Rows, 0, 0.7);
        MortalityLevel = Space.LogNormal(1, 0.25);
        MortalityShape = Space.Hierarchical(MortalityBasis.Rows, 0.1, 0.5);
        SettledEmigration = Space.Normal(0.7, 1.5);
        ExtraEmigration = Space.Normal(0.7, 1.5);
        EmigrationPower = Space.LogNormal(2, 0.5);
        EntryHeaping = new(Space.Normal(0, 1.5), Space.Normal(0, 1.5), Space.Normal(0, 1.5));
        AgeHeaping = new(Space.Normal(-0.5, 1.5), Space.Normal(-0.5, 1.5), Space.Normal(0, 1.5));
        SurveyEffects = Space.Hierarchical(lastSurveyYear - firstSurveyYear + 1, 0.005, 0.7);
        TableMisfit = Space.LogNormal(0.01, 0.7);
    }

    /// <summary>Knots are closest where arrivals rise steeply, from the late teens.</summary>
    public static Matrix FineAgeBasis { get; } =
        BSpline.DifferenceBasis([0, 3, 7, 11, 14, 17, 20, 23, 27, 32, 40, 50, 60, 70, 80, 95], Lattice.Ages);

    public static Matrix CoarseAgeBasis { get; } = BSpline.DifferenceBasis([0, 15, 25, 45, 85], Lattice.Ages);

    public static Matrix MortalityBasis { get; } = BSpline.DifferenceBasis([0, 45, 70, 100], Lattice.Ages);

    /// <summary>One row for each year from 1950.</summary>
    public Matrix YearBasis { get; }

    public ParameterSpace Space { get; } = new();

    public int FirstSurveyYear { get; }

    public int LastSurveyYear { get; }

    /// <summary>Cohort 0 is the 1950 stock, and cohort c entered in 1949 + c.</summary>
    public int Cohorts => LastSurveyYear - Lattice.FirstEntryYear + 1;

    /// <summary>The mean of log arrivals over all years.</summary>
    public int ArrivalLevel { get; }

    /// <summary>The log of the 1950 stock over the arrivals of 1950.</summary>
    public int InitialStock { get; }

    public Hierarchy ArrivalSteps { get; }

    public Hierarchy AgeShape { get; }

    public Hierarchy AgeSurface { get; }

    public Block InitialAges { get; }

    public int MortalityLevel { get; }

    public Hierarchy MortalityShape { get; }

    public int SettledEmigration { get; }

    public int ExtraEmigration { get; }

    public int EmigrationPower { get; }

    public HeapingParameters EntryHeaping { get; }

    public HeapingParameters AgeHeaping { get; }

    /// <summary>The log of an error that all of one survey's counts share.</summary>
    public Hierarchy SurveyEffects { get; }

    /// <summary>The log of the relative error of a published estimate, beyond its standard error.</summary>
    public int TableMisfit { get; }

    /// <summary>The log size of every cohort at entry.</summary>
    public void LogCohortSizes(double[] values, Span<double> sizes)
    {
        var steps = ArrivalSteps.Members.Of(values);
        sizes[1] = 0;
        for (var i = 0; i < steps.Length; i++)
        {
            sizes[i + 2] = sizes[i + 1] + steps[i];
        }

        sizes[0] = values[InitialStock];
        var shift = values[ArrivalLevel] - (Simd.Sum(sizes[1..]) / (Cohorts - 1));
        foreach (ref var size in sizes)
        {
            size += shift;
        }
    }

    /// <summary>The adjoint of <see cref="LogCohortSizes"/>.</summary>
    public void AddLogCohortSizeGradient(ReadOnlySpan<double> sizeGradient, double[] gradient)
    {
        var total = Simd.Sum(sizeGradient);
        gradient[ArrivalLevel] += total;
        gradient[InitialStock] += sizeGradient[0];
        var later = 0.0;
        for (var cohort = Cohorts - 1; cohort >= 2; cohort--)
        {
            later += sizeGradient[cohort] - (total / (Cohorts - 1));
            gradient[ArrivalSteps.Members.Start + cohort - 2] += later;
        }
    }

    /// <summary>The inverse of <see cref="LogCohortSizes"/>.</summary>
    public void SetLogCohortSizes(ReadOnlySpan<double> sizes, Span<double> values)
    {
        values[ArrivalLevel] = Simd.Sum(sizes[1..]) / (Cohorts - 1);
        values[InitialStock] = sizes[0] - sizes[1];
        for (var cohort = 2; cohort < Cohorts; cohort++)
        {
            values[ArrivalSteps.Members.Start + cohort - 2] = sizes[cohort] - sizes[cohort - 1];
        }
    }
}
