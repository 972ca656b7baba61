namespace PopSim.Artifacts;

/// <summary>
/// Where people go when they move within a state. A place attracts in proportion to its people, over a power of the number who live
/// at least as near (Stouffer's intervening opportunities), with a bonus inside the origin's migration PUMA. Counting people in place of
/// miles lets a fit to thinly settled states carry over to cities.
/// </summary>
internal sealed class NearMoves
{
    private const int BalancingRounds = 200;

    private readonly PumaMap map;

    /// <summary>For each origin, the places of its state from near to far, with the people who live no farther away.</summary>
    private readonly (int Place, double Within)[][] neighbours;

    /// <summary>Fits the power and the bonus by maximum likelihood, on a grid.</summary>
    public NearMoves(PumaMap map, PumsSample sample)
    {
        this.map = map;
        neighbours = [.. Enumerable.Range(0, map.Count).Select(Neighbours)];
        var movers = sample.Households
            .SelectMany(household => sample.Members(household).Where(person => person.FromState == household.State && person.FromMigrationPuma > 0)
                .Select(person => (Origin: (household.State, person.FromMigrationPuma), household.Place, Weight: (double)person.Weight)))
            .ToLookup(mover => mover.Origin, mover => (mover.Place, mover.Weight));
        (Power, Bonus) = (
            from tenths in Enumerable.Range(0, 31)
            from bonus in (double[])[1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 13, 16, 20]
            select (Power: tenths / 10.0, Bonus: bonus))
            .MaxBy(trial => movers.Sum(origin => LogLikelihood(origin, trial.Power, trial.Bonus)));
    }

    public double Power { get; }

    public double Bonus { get; }

    /// <summary>
    /// For each place of a state, its likeliest destinations with probabilities that sum to 1, and the share of moves within the state that
    /// they stand for. Destinations are weighted so that every place gains as many movers as it loses.
    /// </summary>
    public (Dictionary<int, (int Place, double Probability)[]> Destinations, double Share) Likeliest(State state, int most)
    {
        var origins = map.PlacesIn(state);
        var rows = origins.ToDictionary(origin => origin, origin => Destinations(origin, Power, Bonus)
            .OrderByDescending(flow => flow.Probability).Take(most).ToArray());
        var share = origins.Sum(origin => map.Population[origin] * rows[origin].Sum(flow => flow.Probability))
            / origins.Sum(origin => map.Population[origin]);
        var arriving = new double[map.Count];
        for (var round = 0; round < BalancingRounds; round++)
        {
            var previous = (double[])arriving.Clone();
            Array.Clear(arriving);
            foreach (var (origin, row) in rows)
            {
                double Pulled((int Place, double Probability) flow) =>
                    flow.Probability * (previous[flow.Place] > 0 ? map.Population[flow.Place] / previous[flow.Place] : 1);

                var total = row.Sum(Pulled);
                for (var i = 0; i < row.Length; i++)
                {
                    row[i].Probability = Pulled(row[i]) / total;
                    arriving[row[i].Place] += map.Population[origin] * row[i].Probability;
                }
            }
        }

        return (rows, share);
    }

    private (int Place, double Probability)[] Destinations(int origin, double power, double bonus)
    {
        var weights = Array.ConvertAll(neighbours[origin], near => (near.Place, Weight:
            map.Population[near.Place] * Math.Pow(near.Within, -power) * (map.MigrationPuma[near.Place] == map.MigrationPuma[origin] ? bonus : 1)));
        var total = weights.Sum(near => near.Weight);
        return Array.ConvertAll(weights, near => (near.Place, near.Weight / total));
    }

    /// <summary>The survey names only the migration PUMA that a mover left, so its places are mixed by population.</summary>
    private double LogLikelihood(IGrouping<(State State, int MigrationPuma), (int Place, double Weight)> movers, double power, double bonus)
    {
        var reached = map.PlacesIn(movers.Key.State).Where(place => map.MigrationPuma[place] == movers.Key.MigrationPuma)
            .SelectMany(origin => Destinations(origin, power, bonus), (origin, flow) => (flow.Place, People: flow.Probability * map.Population[origin]))
            .AggregateBy(flow => flow.Place, 0.0, (sum, flow) => sum + flow.People).ToDictionary();
        return reached.Count == 0 ? 0 : movers.Sum(mover => mover.Weight * Math.Log(reached[mover.Place]));
    }

    private (int Place, double Within)[] Neighbours(int origin)
    {
        // A flat map is good enough to rank places within one state.
        var eastward = Digits.Round(Math.Cos(double.DegreesToRadians(map.Latitude[origin])));
        double SquaredDistance(int place)
        {
            double north = map.Latitude[place] - map.Latitude[origin], east = (map.Longitude[place] - map.Longitude[origin]) * eastward;
            return place == origin ? -1 : (north * north) + (east * east);
        }

        var within = 0.0;
        return [.. map.PlacesIn(map.StateOf[origin]).OrderBy(SquaredDistance).Select(place => (place, within += map.Population[place]))];
    }
}
