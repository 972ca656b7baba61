namespace PopSim.Inference;

/// <summary>
/// The true population by year, years since entry and age, and the gradient back through it. Mortality depends on age and year,
/// and emigration on years since entry, so the stock is a product of three small tables and no cohort need be stepped through time:
/// entrants[cohort, age at entry] x survival[year, age] x staying[years since entry]. Survival runs along each birth cohort
/// from birth or 1949, and entrants are divided by their survival up to entry.
/// </summary>
internal sealed class CohortModel(Parameters parameters, Matrix baseHazards)
{
    /// <summary>Zeros before each row of entrants let a vector start before age at entry 0.</summary>
    private const int Padding = Simd.Width;

    private readonly Matrix entrants = new(parameters.Cohorts, Padding + Lattice.Ages);
    private readonly Matrix entrantsGradient = new(parameters.Cohorts, Padding + Lattice.Ages);
    private readonly Matrix survival = new(parameters.Cohorts, Lattice.Ages);
    private readonly Matrix survivalGradient = new(parameters.Cohorts, Lattice.Ages);
    private readonly Matrix scratch = new(parameters.Cohorts, Lattice.Ages);
    private readonly double[] staying = new double[parameters.Cohorts];
    private readonly double[] logStayingGradient = new double[parameters.Cohorts];
    private readonly double[] logSizeGradient = new double[parameters.Cohorts];
    private readonly double[] relativeMortality = new double[Lattice.Ages];
    private readonly double[] logMortalityGradient = new double[Lattice.Ages];

    /// <summary>The 1950 stock, then the arrivals of each year from 1950.</summary>
    public double[] Sizes { get; } = new double[parameters.Cohorts];

    public EntryAges Ages { get; } = new(parameters);

    public EmigrationCurve Emigration { get; private set; }

    /// <summary>Moves to new parameter values and clears the gradient gathered so far.</summary>
    public void Update(double[] values)
    {
        parameters.LogCohortSizes(values, Sizes);
        Ages.Update(values);
        Emigration = EmigrationCurve.Of(parameters, values);
        AccumulateHazards(values, scratch);
        for (var cohort = 0; cohort < Sizes.Length; cohort++)
        {
            var size = Sizes[cohort] = Math.Exp(Sizes[cohort]);
            staying[cohort] = Emigration.Staying(cohort);
            Span<Lanes> hazard = scratch.Lanes(cohort), alive = survival.Lanes(cohort);
            Span<Lanes> shares = Ages.Shares.Lanes(cohort), entering = entrants.Lanes(cohort)[1..];
            for (var i = 0; i < hazard.Length; i++)
            {
                alive[i] = Simd.Exp(-hazard[i]);
                entering[i] = shares[i] * size / alive[i];
            }
        }

        entrantsGradient.All.Clear();
        survivalGradient.All.Clear();
        Array.Clear(logStayingGradient);
    }

    /// <summary>Writes the chance at each age of living from the middle of a year to the middle of the next.</summary>
    public void YearlySurvival(int year, Span<double> byAge)
    {
        Span<Lanes> hazards = baseHazards.Lanes(year - Lattice.FirstEntryYear), relative = relativeMortality.AsSpan().AsLanes();
        for (var i = 0; i < hazards.Length; i++)
        {
            byAge.AsLanes()[i] = Simd.Exp(-hazards[i] * relative[i]);
        }
    }

    /// <summary>Writes one cohort's stock by age, times a factor. Vectors that lie wholly below its youngest age are left alone.</summary>
    public void Stock(int year, int yearsSinceEntry, double factor, Span<Lanes> byAge)
    {
        var first = yearsSinceEntry / Simd.Width;
        var alive = survival.Lanes(year - Lattice.FirstEntryYear)[first..];
        var entering = ByCurrentAge(entrants, year, yearsSinceEntry)[..alive.Length];
        var target = byAge.Slice(first, alive.Length);
        var scale = Simd.Of(factor * staying[yearsSinceEntry]);
        for (var i = 0; i < alive.Length; i++)
        {
            target[i] = entering[i] * alive[i] * scale;
        }
    }

    /// <summary>Gathers the gradient with respect to one call of <see cref="Stock"/>, and returns that with respect to the log of its factor.</summary>
    public double GatherStockGradient(int year, int yearsSinceEntry, double factor, ReadOnlySpan<Lanes> byAge)
    {
        var first = yearsSinceEntry / Simd.Width;
        var alive = survival.Lanes(year - Lattice.FirstEntryYear)[first..];
        var aliveGradient = survivalGradient.Lanes(year - Lattice.FirstEntryYear).Slice(first, alive.Length);
        var entering = ByCurrentAge(entrants, year, yearsSinceEntry)[..alive.Length];
        var enteringGradient = ByCurrentAge(entrantsGradient, year, yearsSinceEntry)[..alive.Length];
        var source = byAge.Slice(first, alive.Length);
        var (scale, total) = (Simd.Of(factor * staying[yearsSinceEntry]), Lanes.Zero);
        for (var i = 0; i < alive.Length; i++)
        {
            var scaled = source[i] * scale;
            var throughSurvival = scaled * entering[i];
            enteringGradient[i] += scaled * alive[i];
            aliveGradient[i] += throughSurvival;
            total += throughSurvival * alive[i];
        }

        var logGradient = Simd.Sum(total);
        logStayingGradient[yearsSinceEntry] += logGradient;
        return logGradient;
    }

    /// <summary>Carries what has been gathered since <see cref="Update"/> back to the parameters.</summary>
    public void AddGradient(double[] gradient)
    {
        var (logEntrantsGradient, hazardGradient) = (scratch, survivalGradient);
        for (var cohort = 0; cohort < Sizes.Length; cohort++)
        {
            Span<Lanes> entering = entrants.Lanes(cohort)[1..], enteringGradient = entrantsGradient.Lanes(cohort)[1..];
            Span<Lanes> alive = survival.Lanes(cohort), logEntering = logEntrantsGradient.Lanes(cohort), hazard = hazardGradient.Lanes(cohort);
            for (var i = 0; i < alive.Length; i++)
            {
                logEntering[i] = enteringGradient[i] * entering[i];
                hazard[i] = logEntering[i] - (hazard[i] * alive[i]);
            }

            logSizeGradient[cohort] = Simd.Sum(logEntrantsGradient.Row(cohort));
        }

        parameters.AddLogCohortSizeGradient(logSizeGradient, gradient);
        Ages.AddGradient(logEntrantsGradient, gradient);
        Emigration.AddGradient(logStayingGradient, parameters, gradient);
        AddMortalityGradient(hazardGradient, gradient);
    }

    private static Span<Lanes> ByCurrentAge(Matrix byAgeAtEntry, int year, int yearsSinceEntry) =>
        byAgeAtEntry.Row(year - yearsSinceEntry - Lattice.FirstEntryYear)[(Padding - (yearsSinceEntry % Simd.Width))..].AsLanes();

    private void AccumulateHazards(double[] values, Matrix cumulative)
    {
        Array.Fill(relativeMortality, values[parameters.MortalityLevel]);
        Parameters.MortalityBasis.AddRows(relativeMortality, parameters.MortalityShape.Members.Of(values));
        var relative = relativeMortality.AsSpan().AsLanes();
        foreach (ref var lanes in relative)
        {
            lanes = Simd.Exp(lanes);
        }

        Span<double> yearOlder = stackalloc double[Lattice.Ages + 1];
        var next = yearOlder[1..].AsLanes();
        for (var year = 0; year < cumulative.Rows; year++)
        {
            yearOlder[..Lattice.Ages].CopyTo(cumulative.Row(year));
            Span<Lanes> before = cumulative.Lanes(year), hazards = baseHazards.Lanes(year);
            for (var i = 0; i < next.Length; i++)
            {
                next[i] = before[i] + (hazards[i] * relative[i]);
            }
        }
    }

    private void AddMortalityGradient(Matrix cumulativeGradient, double[] gradient)
    {
        Array.Clear(logMortalityGradient);
        Span<Lanes> total = logMortalityGradient.AsSpan().AsLanes(), relative = relativeMortality.AsSpan().AsLanes();
        Span<double> yearOlder = stackalloc double[Lattice.Ages + 1];
        var next = yearOlder[1..].AsLanes();
        for (var year = cumulativeGradient.Rows - 2; year >= 0; year--)
        {
            cumulativeGradient.Row(year + 1).CopyTo(yearOlder);
            Span<Lanes> before = cumulativeGradient.Lanes(year), hazards = baseHazards.Lanes(year);
            for (var i = 0; i < next.Length; i++)
            {
                before[i] += next[i];
                total[i] += next[i] * hazards[i] * relative[i];
            }
        }

        gradient[parameters.MortalityLevel] += Simd.Sum(logMortalityGradient);
        Parameters.MortalityBasis.AddProducts(parameters.MortalityShape.Members.Of(gradient), logMortalityGradient);
    }
}
