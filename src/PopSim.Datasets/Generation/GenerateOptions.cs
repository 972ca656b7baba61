namespace PopSim.Datasets;

/// <summary>Which records of a dataset to generate, and with what noise.</summary>
public sealed record GenerateOptions
{
    /// <summary>The year, or null for all. For <c>social_security</c> it means that year and all earlier ones. The default is 2020.</summary>
    public int? Year { get; init; } = 2020;

    /// <summary>Keeps the records whose true state this is: a name or postal code in any letter case. Null keeps all.</summary>
    public string? State { get; init; }

    /// <summary>Chooses the noise and the order of rows.</summary>
    public long Seed { get; init; }

    /// <summary>How much of which noise to add.</summary>
    public NoiseConfiguration Noise { get; init; } = NoiseConfiguration.Default;
}
