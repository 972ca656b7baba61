using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>The highest degree that a person holds.</summary>
public enum EducationLevel : byte
{
    /// <summary>No high school diploma.</summary>
    [Label("No diploma")]
    NoDiploma,

    /// <summary>A high school diploma or its equivalent, with or without some college.</summary>
    [Label("High school")]
    HighSchool,

    /// <summary>An associate's degree.</summary>
    Associate,

    /// <summary>A bachelor's degree.</summary>
    Bachelor,

    /// <summary>A master's, professional or doctoral degree.</summary>
    Professional,
}
