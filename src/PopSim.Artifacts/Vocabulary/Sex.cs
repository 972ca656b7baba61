namespace PopSim.Artifacts;

/// <summary>Sex, as the American Community Survey records it.</summary>
public enum Sex : byte
{
    /// <summary>Male.</summary>
    Male,

    /// <summary>Female.</summary>
    Female,
}
