namespace PopSim.Datasets;

/// <summary>The lists that noise draws on: the bundled ones, or a user's.</summary>
internal sealed record NoiseTables(
    Keyboard Keyboard,
    Substitutions Ocr,
    Substitutions Phonetic,
    Nicknames Nicknames,
    IReadOnlyList<string> FakeFirstNames,
    IReadOnlyList<string> FakeLastNames);
