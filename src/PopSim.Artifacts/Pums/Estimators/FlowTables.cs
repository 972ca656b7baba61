namespace PopSim.Artifacts;

/// <summary>Collects <c>place_flows</c>, a mover's likely destinations, and <c>state_flows</c>, the state of anyone else's.</summary>
internal sealed class FlowTables
{
    private const double Precision = 100_000;

    private readonly List<(int Origin, int Destination, double Probability)> places = [];
    private readonly TableRows states = new("state_flows", "origin_state", "destination_state", "probability");

    /// <summary>Rounds down, so that an origin's probabilities never sum to more than 1.</summary>
    public void AddPlace(int origin, int destination, double probability) =>
        places.Add((origin, destination, Math.Floor(probability * Precision) / Precision));

    /// <summary>Adds a state's row, from weights for every state.</summary>
    public void AddState(State origin, double[] weights)
    {
        var total = weights.Sum();
        foreach (var (destination, weight) in weights.Index())
        {
            states.Add(origin, destination, Digits.Round(weight / total, 6));
        }
    }

    public void AddTo(BuildContext context)
    {
        (int Origin, int Destination, double Probability)[] sorted = [.. places.Where(flow => flow.Probability > 0).Order()];
        context.Add(new ArtifactTable(
            "place_flows",
            ("origin", Array.ConvertAll(sorted, flow => flow.Origin)),
            ("destination", Array.ConvertAll(sorted, flow => flow.Destination)),
            ("probability", Array.ConvertAll(sorted, flow => flow.Probability))));
        context.Add(states);
    }
}
