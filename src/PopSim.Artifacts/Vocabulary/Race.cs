using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Race and ethnicity in one: Latino of any race, and everyone else by race.</summary>
public enum Race : byte
{
    /// <summary>White.</summary>
    White,

    /// <summary>Black.</summary>
    Black,

    /// <summary>Asian.</summary>
    Asian,

    /// <summary>American Indian or Alaska Native.</summary>
    [Label("AIAN")]
    Aian,

    /// <summary>Native Hawaiian or Other Pacific Islander.</summary>
    [Label("NHOPI")]
    Nhopi,

    /// <summary>Multiracial or Other.</summary>
    [Label("Multiracial or Other")]
    MultiracialOrOther,

    /// <summary>Latino.</summary>
    Latino,
}
