using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Legal marital status, in the order of MAR codes 1 to 5.</summary>
public enum MaritalStatus : byte
{
    /// <summary>Married.</summary>
    Married,

    /// <summary>Widowed.</summary>
    Widowed,

    /// <summary>Divorced.</summary>
    Divorced,

    /// <summary>Separated.</summary>
    Separated,

    /// <summary>Never married.</summary>
    [Label("Never married")]
    NeverMarried,
}
