using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>How far a person is from immigration, through the mother's line.</summary>
public enum Generation : byte
{
    /// <summary>Born abroad, and arrived at 15 or older.</summary>
    [Label("1")]
    First,

    /// <summary>Born abroad, and arrived before 15.</summary>
    [Label("1.5")]
    OneAndAHalf,

    /// <summary>Born in the US to a mother born abroad.</summary>
    [Label("2")]
    Second,

    /// <summary>Born in the US to a mother born there.</summary>
    [Label("3+")]
    ThirdOrLater,
}
