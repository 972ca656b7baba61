namespace PopSim.Artifacts;

/// <summary>Movers' destinations for the whole nation: published flows between states, and <see cref="NearMoves"/> within them.</summary>
internal static class ModelFlows
{
    private const int MostDestinations = 24;
    private const double MostLeaving = 0.8;

    /// <summary>Adds <c>place_flows</c> and <c>state_flows</c>.</summary>
    public static void AddTables(BuildContext context, PumsSample detailed)
    {
        var map = PumaMap.Of(context);
        var near = new NearMoves(map, detailed);
        var between = StateMigration.ReadFlows(context.File("state_flows"));
        MatchNetMigration(between, StateMigration.ReadNet(context.Files("state_estimates"), "DOMESTICMIG"));
        var movers = Movers(context, map);
        var tables = new FlowTables();
        foreach (var state in Enum.GetValues<State>())
        {
            var weights = (double[])between[(int)state].Clone();
            var all = Math.Max(movers[(int)state], weights.Sum() / MostLeaving);
            var staying = all - weights.Sum();
            var (destinations, nearShare) = near.Likeliest(state, MostDestinations);
            foreach (var (origin, row) in destinations)
            {
                Array.ForEach(row, flow => tables.AddPlace(origin, flow.Place, flow.Probability * nearShare * staying / all));
            }

            weights[(int)state] = Math.Max(0, staying * (1 - nearShare));
            tables.AddState(state, weights);
        }

        tables.AddTo(context);
        var leaving = between.Sum(row => row.Sum()) / movers.Sum();
        context.Note(FormattableString.Invariant($"Near moves have power {near.Power} and bonus {near.Bonus}; {leaving:P1} of movers change state."));
    }

    /// <summary>
    /// The survey's flows are noisy in their differences, which are what grow a state. Each state's arrivals are scaled up and its
    /// departures down by one factor, until its net gain is that of the Census Bureau's estimates.
    /// </summary>
    private static void MatchNetMigration(double[][] flows, double[] net)
    {
        const int rounds = 100;
        for (var step = 0; step < rounds * States.Count; step++)
        {
            var state = step % States.Count;
            double leaving = flows[state].Sum(), arriving = flows.Sum(row => row[state]);

            // The positive root of arriving * factor - leaving / factor = net.
            var factor = (net[state] + Math.Sqrt((net[state] * net[state]) + (4 * arriving * leaving))) / (2 * arriving);
            for (var other = 0; other < States.Count; other++)
            {
                flows[other][state] *= factor;
                flows[state][other] /= factor;
            }
        }
    }

    /// <summary>The people of each state who move in a year, at the artifact's own rates.</summary>
    private static double[] Movers(BuildContext context, PumaMap map)
    {
        var donors = DonorSet.FromTables(context.Table, "donor");
        var together = context.Lookup("household_moves", "rate");
        var alone = Array.ConvertAll((string[])["gq_rate", "new_household_rate", "join_rate"], column => context.Lookup("individual_moves", column));
        var movers = new double[States.Count];
        foreach (var (household, person) in donors.Everyone())
        {
            (string, int)[] point = [("age", person.Age), ("sex", (int)person.Sex), ("race", (int)person.Race)];
            var leads = person.Relationship == Relationship.ReferencePerson && household.Size > 1;
            movers[(int)map.StateOf[household.Place]] += household.Weight
                * (alone.Sum(rates => rates.At(point)) + (leads ? household.Size * together.At(point) : 0));
        }

        return movers;
    }
}
