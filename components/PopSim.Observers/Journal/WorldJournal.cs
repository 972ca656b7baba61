namespace PopSim.Observers;

/// <summary>
/// Where one simulation's observers record. Pass it as a service; without one they check their settings and record nothing.
/// To continue from a checkpoint, give a stream that holds exactly what had been written when the checkpoint was saved.
/// </summary>
/// <param name="output">It is only appended to. The journal is complete once the simulation has finished.</param>
public sealed class WorldJournal(Stream output)
{
    /// <summary>The datasets that the model observes, known once the simulation is set up.</summary>
    public IReadOnlyList<string> DatasetNames => [.. Datasets.Select(dataset => dataset.Name)];

    internal Stream Output => output;

    internal IReadOnlyList<ObservedDataset> Datasets { get; set; } = [];
}
