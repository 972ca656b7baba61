using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>A person's level of a factor, or null if it is unknown.</summary>
internal delegate int? LevelOf(in Profile person);

/// <summary>A categorical variable of a model: an outcome, a stratum or a term.</summary>
/// <param name="Name">Names it in the table of coefficients.</param>
/// <param name="Levels">The label of each level.</param>
/// <param name="Of">Finds a person's level.</param>
/// <param name="Reference">The level whose coefficient is 0.</param>
internal sealed record Factor(string Name, IReadOnlyList<string> Levels, LevelOf Of, int Reference = 0)
{
    public static Factor Category<T>(string name, LevelOf of)
        where T : struct, Enum => new(name, Labels.Of<T>(), of);

    public static Factor Flag(string name, LevelOf of) => new(name, ["no", "yes"], of);

    /// <summary>Bands of an age or a duration. The last is open, and values under the first start fall in the first.</summary>
    public static Factor Bands(string name, int[] starts, LevelOf value)
    {
        var bandOf = new int[byte.MaxValue + 1];
        for (var band = 1; band < starts.Length; band++)
        {
            bandOf.AsSpan(starts[band]).Fill(band);
        }

        string[] labels = [.. starts.Select((start, band) => band + 1 < starts.Length ? $"{start} to {starts[band + 1] - 1}" : $"{start}+")];
        return new(name, labels, (in p) => value(p) is { } known ? bandOf[Math.Max(0, known)] : null);
    }

    /// <summary>Every pairing of this factor's levels with another's.</summary>
    public Factor By(Factor other) => new(
        $"{Name} by {other.Name}",
        [.. Levels.SelectMany(level => other.Levels.Select(inner => $"{level}, {inner}"))],
        (in p) => (Of(p) * other.Levels.Count) + other.Of(p),
        (Reference * other.Levels.Count) + other.Reference);

    /// <summary>This factor from an age on, and one further level, the reference, for everyone younger.</summary>
    public Factor FromAge(int age) => new(Name, [$"under {age}", .. Levels], (in p) => p.Age < age ? 0 : Of(p) + 1);
}
