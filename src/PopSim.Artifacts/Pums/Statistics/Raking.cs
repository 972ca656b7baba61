namespace PopSim.Artifacts;

/// <summary>
/// Adjusts household weights until totals of people or households meet their targets. Each step multiplies a household's weight by
/// the mean of its members' target-to-total ratios. That needs no logarithms, so it gives the same bits everywhere.
/// </summary>
internal sealed class Raking(DonorSet donors, Margin[] targets)
{
    private const double LargestStep = 2;

    private readonly (int[] Cells, Margin Margin)[] margins =
        Array.ConvertAll(targets, margin => (donors.Everyone().Select(entry => margin.CellOf(entry.Household, entry.Person)).ToArray(), margin));

    /// <summary>The new weights, each within a factor of <paramref name="mostChange"/> of the old. The last margin is met best.</summary>
    public double[] Run(int rounds, double mostChange, CancellationToken cancellation = default)
    {
        Donor[] households = [.. donors.Households];
        var weights = Array.ConvertAll(households, household => household.Weight);
        for (var round = 0; round < rounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var (cells, margin) in margins)
            {
                var ratios = Ratios(households, weights, cells, margin);
                for (var h = 0; h < households.Length; h++)
                {
                    var (sum, counted) = (0.0, 0);
                    foreach (var cell in cells.AsSpan(households[h].Start, households[h].Size))
                    {
                        (sum, counted) = cell < 0 ? (sum, counted) : (sum + ratios[cell], counted + 1);
                    }

                    var start = households[h].Weight;
                    weights[h] = counted == 0 ? weights[h] : Math.Clamp(weights[h] * sum / counted, start / mostChange, start * mostChange);
                }
            }
        }

        return weights;
    }

    private static double[] Ratios(Donor[] households, double[] weights, int[] cells, Margin margin)
    {
        var totals = new double[margin.Targets.Length];
        for (var h = 0; h < households.Length; h++)
        {
            foreach (var cell in cells.AsSpan(households[h].Start, households[h].Size))
            {
                if (cell >= 0)
                {
                    totals[cell] += weights[h];
                }
            }
        }

        var width = margin.SharesWithin ?? totals.Length;
        for (var start = 0; start < totals.Length; start += width)
        {
            // Cells without donors cannot be met, so the others share their part of the group.
            double total = 0, target = 0;
            for (var cell = start; cell < start + width; cell++)
            {
                (total, target) = (total + totals[cell], target + (totals[cell] > 0 ? margin.Targets[cell] : 0));
            }

            var scale = margin.SharesWithin is null ? 1 : total / target;
            for (var cell = start; cell < start + width; cell++)
            {
                totals[cell] = totals[cell] > 0 && target > 0 ? Math.Clamp(margin.Targets[cell] * scale / totals[cell], 1 / LargestStep, LargestStep) : 1;
            }
        }

        return totals;
    }
}

/// <summary>Targets for raking.</summary>
/// <param name="CellOf">A person's cell, or -1 if they do not count.</param>
/// <param name="Targets">The total wanted in each cell.</param>
/// <param name="SharesWithin">If set, each run of this many cells is a group, and only the shares inside it are matched.</param>
internal sealed record Margin(Func<Donor, Person, int> CellOf, double[] Targets, int? SharesWithin = null)
{
    /// <summary>The shares that some weighted people have, among <paramref name="width"/> outcomes in each of <paramref name="groups"/>.</summary>
    public static Margin Shares(IEnumerable<(Donor Household, Person Person)> people, int groups, int width, Func<Donor, Person, int> cellOf)
    {
        var targets = new double[groups * width];
        foreach (var (household, person) in people)
        {
            if (cellOf(household, person) is >= 0 and var cell)
            {
                targets[cell] += household.Weight;
            }
        }

        return new Margin(cellOf, targets, width);
    }
}
