namespace PopSim.Artifacts;

/// <summary>The language spoken at home, as the American Community Survey asks it.</summary>
public enum Language : byte
{
    /// <summary>Only English.</summary>
    English,

    /// <summary>Spanish.</summary>
    Spanish,

    /// <summary>Any other language.</summary>
    Other,
}
