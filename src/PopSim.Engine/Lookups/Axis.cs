namespace PopSim.Engine;

/// <summary>One dimension of a <see cref="LookupTable"/>: for each row, the half-open band [start, end) that it covers.</summary>
public sealed class Axis
{
    private Axis(string name, int[] starts, int[] ends, bool isBanded, IReadOnlyList<string>? labels) =>
        (Name, Starts, Ends, IsBanded, Labels) = (name, starts, ends, isBanded, labels);

    /// <summary>What the axis measures, such as age or sex.</summary>
    public string Name { get; }

    internal int[] Starts { get; }

    internal int[] Ends { get; }

    internal bool IsBanded { get; }

    internal IReadOnlyList<string>? Labels { get; }

    /// <summary>Bands of a quantity such as age or year. They must tile; values outside them take the nearest band.</summary>
    public static Axis Bands(string name, int[] starts, int[] ends) => new(name, starts, ends, isBanded: true, labels: null);

    /// <summary>Codes of a category. With labels, code n stands for the n-th label, and every label needs a row.</summary>
    public static Axis Categories(string name, int[] codes, IReadOnlyList<string>? labels = null) =>
        new(name, codes, [.. codes.Select(code => code + 1)], isBanded: false, labels);

    internal string Describe(int start, int end) =>
        IsBanded ? $"{Name} [{start}, {end})" : $"{Name} {(Labels is not null && (uint)start < Labels.Count ? Labels[start] : start)}";
}
