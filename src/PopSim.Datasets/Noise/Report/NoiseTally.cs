namespace PopSim.Datasets;

/// <summary>What one noise type did to one column, or to rows.</summary>
/// <param name="Column">The column, or null for row noise.</param>
/// <param name="Type">The noise type's name. A guardian duplicate's ends with the group of people.</param>
/// <param name="Asked">The configured probability.</param>
/// <param name="Count">The cells that were present before any noise, or the rows at risk. The shares are of this.</param>
/// <param name="EligibleCount">Those that this type can reach.</param>
/// <param name="AchievedCount">Those to which it was applied.</param>
/// <param name="ChangedCount">Those that it left different. Noise that works token by token often leaves a cell as it was.</param>
public sealed record NoiseTally(string? Column, string Type, double Asked, long Count, long EligibleCount, long AchievedCount, long ChangedCount)
{
    /// <summary>The share that this type can reach.</summary>
    public double Eligible => Share(EligibleCount);

    /// <summary>The share to which it was applied.</summary>
    public double Achieved => Share(AchievedCount);

    /// <summary>The share that it left different.</summary>
    public double Changed => Share(ChangedCount);

    internal NoiseTally Plus(NoiseTally other) => this with
    {
        Count = Count + other.Count,
        EligibleCount = EligibleCount + other.EligibleCount,
        AchievedCount = AchievedCount + other.AchievedCount,
        ChangedCount = ChangedCount + other.ChangedCount,
    };

    private double Share(long part) => Count == 0 ? 0 : (double)part / Count;
}

/// <summary>What noise did to one dataset.</summary>
/// <param name="Name">The dataset.</param>
/// <param name="SourceRows">Its rows before noise.</param>
/// <param name="WrittenRows">Its rows after noise.</param>
/// <param name="Noise">A tally for each noise type that was on, in the order in which they apply.</param>
public sealed record DatasetTally(string Name, long SourceRows, long WrittenRows, IReadOnlyList<NoiseTally> Noise);
