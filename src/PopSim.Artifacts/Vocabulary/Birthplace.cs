using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>The country or region of birth.</summary>
public enum Birthplace : byte
{
    /// <summary>The United States and its territories, or abroad to American parents.</summary>
    [Label("United States")]
    UnitedStates,

    /// <summary>Mexico.</summary>
    Mexico,

    /// <summary>Central America and the West Indies.</summary>
    [Label("Central America and West Indies")]
    CentralAmerica,

    /// <summary>South America.</summary>
    [Label("South America")]
    SouthAmerica,

    /// <summary>Canada.</summary>
    Canada,

    /// <summary>Europe.</summary>
    Europe,

    /// <summary>China, Hong Kong, Japan, Korea, Mongolia and Taiwan.</summary>
    [Label("East Asia")]
    EastAsia,

    /// <summary>Southeast Asia.</summary>
    [Label("Southeast Asia")]
    SoutheastAsia,

    /// <summary>South, Central and West Asia.</summary>
    [Label("Rest of Asia")]
    RestOfAsia,

    /// <summary>Africa.</summary>
    Africa,

    /// <summary>Oceania and anywhere else.</summary>
    Other,
}
