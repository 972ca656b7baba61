using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Religious affiliation.</summary>
public enum ReligiousGroup : byte
{
    /// <summary>Christian, of any church.</summary>
    Christian,

    /// <summary>No religion.</summary>
    [Label("No religion")]
    NoReligion,

    /// <summary>Muslim.</summary>
    Muslim,

    /// <summary>Jewish.</summary>
    Jewish,

    /// <summary>Any other religion.</summary>
    Other,
}
