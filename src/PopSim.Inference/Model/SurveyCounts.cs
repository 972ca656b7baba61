using System.Runtime.Intrinsics;

namespace PopSim.Inference;

/// <summary>
/// One survey's observations and their likelihood. A tally is a sum of random weights, so its variance is proportional to its mean,
/// and divided by that ratio it is scored as a Poisson count, for which an empty cell is no special case. A published estimate is normal.
/// </summary>
internal sealed class SurveyCounts
{
    /// <summary>Added to an expected count so that an impossible cell has a logarithm.</summary>
    private const double Tiny = 1e-12;

    private readonly Matrix? singleCells;

    public SurveyCounts(SurveyDesign design, Observation[] observations, SurveyWeights weights)
    {
        (Design, Observations, Weights) = (design, observations, weights);
        ByAge = observations.Any(row => !row.Cell.HasAllAges);
        HasTallies = observations.Any(row => row.IsTally);
        Bands = [.. observations.Where(row => !(row.IsTally && row.Cell.IsSingle))];
        foreach (var row in observations.Where(row => row.IsTally && row.Cell.IsSingle))
        {
            singleCells ??= new(Lattice.TopAge + 1, design.Seen.Length);
            singleCells[row.Cell.AgeFrom, design.Year - row.Cell.EntryFrom] += row.Population;
        }
    }

    public SurveyDesign Design { get; }

    public Observation[] Observations { get; }

    /// <summary>Every observation but the tallies of single cells.</summary>
    public Observation[] Bands { get; }

    public SurveyWeights Weights { get; }

    public bool ByAge { get; }

    public bool HasTallies { get; }

    /// <summary>The tallies by age, then years since entry, if every observation is a tally of one cell.</summary>
    public Matrix? FullDetail => Bands.Length == 0 ? singleCells : null;

    /// <summary>Sums a cell of a table from <see cref="SurveyModel.Expected"/>.</summary>
    public double Sum(Matrix expected, Cell cell)
    {
        var sum = 0.0;
        for (var age = cell.AgeFrom; age <= Math.Min(cell.AgeTo, expected.Rows - 1); age++)
        {
            sum += Simd.Sum(Durations(expected, age, cell));
        }

        return sum;
    }

    /// <summary>Returns the log likelihood, and replaces the expected counts with the gradient with respect to them.</summary>
    /// <param name="expected">From <see cref="SurveyModel.Expected"/>.</param>
    /// <param name="designEffect">Multiplies the variance of tallies.</param>
    /// <param name="misfit">The relative error of published estimates beyond their standard errors.</param>
    /// <param name="logMisfitGradient">Receives the gradient with respect to the log of that.</param>
    public double LogLikelihood(Matrix expected, double designEffect, double misfit, ref double logMisfitGradient)
    {
        var precision = HasTallies ? 1 / (Weights.VariancePerPerson * designEffect) : 0;
        var slopes = Bands.Length == 0 ? [] : new double[Bands.Length];
        var logLikelihood = 0.0;
        for (var i = 0; i < Bands.Length; i++)
        {
            var (mean, count) = (Sum(expected, Bands[i].Cell) + Tiny, Bands[i].Population);
            if (Bands[i].StandardError is not { } error)
            {
                logLikelihood += precision * count * Math.Log(mean);
                slopes[i] = precision * count / mean;
                continue;
            }

            var extra = misfit * count * misfit * count;
            var variance = (error * error) + extra;
            slopes[i] = (count - mean) / variance;
            logLikelihood -= ((slopes[i] * (count - mean)) + Math.Log(variance)) / 2;
            logMisfitGradient += extra * ((slopes[i] * slopes[i]) - (1 / variance));
        }

        logLikelihood += ScoreCells(expected, precision);
        for (var i = 0; i < Bands.Length; i++)
        {
            var cell = Bands[i].Cell;
            for (var age = cell.AgeFrom; age <= Math.Min(cell.AgeTo, expected.Rows - 1); age++)
            {
                foreach (ref var slope in Durations(expected, age, cell))
                {
                    slope += slopes[i];
                }
            }
        }

        return logLikelihood;
    }

    private Span<double> Durations(Matrix table, int age, Cell cell) =>
        table.Row(age).Slice(Design.Year - cell.EntryTo, cell.EntryTo - cell.EntryFrom + 1);

    /// <summary>The Poisson terms: minus the mean in every cell, plus count x log mean where there is a count.</summary>
    private double ScoreCells(Matrix expected, double precision)
    {
        var (total, empty) = (Lanes.Zero, Simd.Of(-precision));
        for (var age = 0; age < Math.Min(Lattice.TopAge + 1, expected.Rows); age++)
        {
            var means = expected.Lanes(age);
            var counts = singleCells is null ? [] : singleCells.Lanes(age);
            for (var i = 0; i < means.Length; i++)
            {
                total -= means[i];
                if (i >= counts.Length || Vector512.EqualsAll(counts[i], Lanes.Zero))
                {
                    means[i] = empty;
                    continue;
                }

                var mean = means[i] + Simd.Of(Tiny);
                total += counts[i] * Simd.Log(mean);
                means[i] = (counts[i] / mean * precision) + empty;
            }
        }

        return precision * Simd.Sum(total);
    }
}
