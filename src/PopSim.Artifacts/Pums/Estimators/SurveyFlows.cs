namespace PopSim.Artifacts;

/// <summary>
/// Movers' destinations by the migration PUMA that they left, smoothed by their state and then by all movers. The survey sees
/// only those who moved into its states, so nobody leaves them.
/// </summary>
internal static class SurveyFlows
{
    /// <summary>Destinations kept for each origin. All 2,351 would take 5.5 million rows, nearly all of them smoothing.</summary>
    private const int MostDestinations = 60;

    /// <summary>Adds <c>place_flows</c> and <c>state_flows</c>, if the files say where movers came from.</summary>
    public static void AddTables(BuildContext context, PumsSample sample, PumaMap map)
    {
        var everyone = new SampledShares(map.Count);
        var byState = Array.ConvertAll(Enum.GetValues<State>(), _ => new SampledShares(map.Count));
        var byOrigin = Enumerable.Range(0, map.Count).Select(place => (map.StateOf[place], map.MigrationPuma[place])).Distinct()
            .ToDictionary(origin => origin, _ => new SampledShares(map.Count));
        foreach (var household in sample.Households)
        {
            foreach (var mover in sample.Members(household).Where(member => member.FromState is not null))
            {
                everyone.Observe(household.Place, mover.Weight);
                byState[(int)mover.FromState!].Observe(household.Place, mover.Weight);
                byOrigin.GetValueOrDefault((mover.FromState.Value, mover.FromMigrationPuma))?.Observe(household.Place, mover.Weight);
            }
        }

        // Files from 2022 name the migration PUMAs of 2020, which do not map to places; the base artifact's flows then serve better.
        if (byOrigin.Values.All(origin => origin.IsEmpty))
        {
            return;
        }

        var covered = sample.Households.Select(household => household.State).ToHashSet();
        var flows = new FlowTables();
        foreach (var state in Enum.GetValues<State>())
        {
            var remainder = new double[States.Count];
            foreach (var origin in covered.Contains(state) ? map.PlacesIn(state) : [])
            {
                var shares = byOrigin[(state, map.MigrationPuma[origin])].SmoothedBy(byState[(int)state]).SmoothedBy(everyone).Shares();
                foreach (var (rank, destination) in Enumerable.Range(0, map.Count).Where(place => shares[place] > 0)
                    .OrderByDescending(place => shares[place]).Index())
                {
                    if (rank < MostDestinations)
                    {
                        flows.AddPlace(origin, destination, shares[destination]);
                    }
                    else
                    {
                        remainder[(int)map.StateOf[destination]] += shares[destination] * map.Population[origin];
                    }
                }
            }

            flows.AddState(state, remainder.Sum() > 0 ? remainder : ByState(everyone.Shares(), map));
        }

        flows.AddTo(context);
    }

    private static double[] ByState(double[] shares, PumaMap map) =>
        Array.ConvertAll(Enum.GetValues<State>(), state => map.PlacesIn(state).Sum(place => shares[place]));
}
