using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>An ordinary household, or one of six types of group quarters.</summary>
public enum HousingType : byte
{
    /// <summary>Household.</summary>
    Household,

    /// <summary>Carceral.</summary>
    Carceral,

    /// <summary>Nursing home.</summary>
    [Label("Nursing home")]
    NursingHome,

    /// <summary>Other institutional.</summary>
    [Label("Other institutional")]
    OtherInstitutional,

    /// <summary>College.</summary>
    College,

    /// <summary>Military.</summary>
    Military,

    /// <summary>Other noninstitutional.</summary>
    [Label("Other noninstitutional")]
    OtherNoninstitutional,
}
