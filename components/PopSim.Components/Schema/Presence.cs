namespace PopSim.Components;

/// <summary>Whether a person is in the population.</summary>
public enum Presence : byte
{
    /// <summary>Lives in the simulated area.</summary>
    Resident,

    /// <summary>Has died.</summary>
    Dead,

    /// <summary>Has emigrated.</summary>
    Abroad,
}

/// <summary>How a person first entered the population.</summary>
public enum Origin : byte
{
    /// <summary>In the starting population.</summary>
    Start,

    /// <summary>Born during the run.</summary>
    Birth,

    /// <summary>Immigrated during the run.</summary>
    Immigration,
}
