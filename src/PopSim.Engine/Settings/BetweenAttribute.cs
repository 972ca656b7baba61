namespace PopSim.Engine;

/// <summary>Limits a numeric setting, or each number in a list or map, to a range that includes both ends.</summary>
/// <param name="minimum">The lowest value allowed.</param>
/// <param name="maximum">The highest value allowed.</param>
[AttributeUsage(AttributeTargets.Property)]
public class BetweenAttribute(double minimum, double maximum) : Attribute
{
    /// <summary>The lowest value allowed.</summary>
    public double Minimum => minimum;

    /// <summary>The highest value allowed.</summary>
    public double Maximum => maximum;
}

/// <summary>Limits a setting to 0 through 1.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class ProbabilityAttribute() : BetweenAttribute(0, 1);
