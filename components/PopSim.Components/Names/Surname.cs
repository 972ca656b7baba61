namespace PopSim.Components;

/// <summary>A surname as positions in the list of last names: one, or two joined by a space or a hyphen.</summary>
internal readonly record struct Surname(long Code)
{
    private const int Bits = 20;
    private const int Mask = (1 << Bits) - 1;

    public int First => (int)Code & Mask;

    /// <summary>The second part, or -1.</summary>
    public int Second => (int)(Code >> (Bits + 1)) - 1;

    public char Separator => ((Code >> Bits) & 1) == 1 ? '-' : ' ';

    public static Surname Joined(int first, int second, bool hyphen) => new(first + ((hyphen ? 1L : 0) << Bits) + ((second + 1L) << (Bits + 1)));

    public string Text(IReadOnlyList<string> lastNames) => Second < 0 ? lastNames[First] : $"{lastNames[First]}{Separator}{lastNames[Second]}";
}
