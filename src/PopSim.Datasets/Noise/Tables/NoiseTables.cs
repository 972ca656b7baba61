using System.ComponentModel;
using PopSim.Engine;

namespace PopSim.Datasets;

/// <summary>The lists that noise draws on: the bundled ones, or a user's.</summary>
internal sealed record NoiseTables(
    Keyboard Keyboard,
    Substitutions Ocr,
    Substitutions Phonetic,
    Nicknames Nicknames,
    IReadOnlyList<string> FakeFirstNames,
    IReadOnlyList<string> FakeLastNames)
{
    public static NoiseTables Bundled { get; } = new(
        new(Lines("keyboard")), new(Words("ocr")), new(Words("phonetic")), new(Words("nicknames")),
        Lines("fake_first_names"), Lines("fake_last_names"));

    /// <summary>The bundled tables, with each one for which the user has a file replaced by it.</summary>
    public static NoiseTables Read(NoiseTableFiles files) => new(
        files.Keyboard is { } keyboard ? ReadKeyboard(keyboard) : Bundled.Keyboard,
        files.Ocr is { } ocr ? new(Rows(ocr, ["token"], ["mistake"])) : Bundled.Ocr,
        files.Phonetic is { } phonetic ? new(Rows(phonetic, ["token"], ["mistake"])) : Bundled.Phonetic,
        files.Nicknames is { } nicknames ? new(Rows(nicknames, ["name", "name1"], ["nickname", "name2"])) : Bundled.Nicknames,
        files.FakeFirstNames is { } first ? Rows(first, ["name"]).ConvertAll(row => row[0]) : Bundled.FakeFirstNames,
        files.FakeLastNames is { } last ? Rows(last, ["name"]).ConvertAll(row => row[0]) : Bundled.FakeLastNames);

    private static Keyboard ReadKeyboard(string path) =>
        new([.. Rows(path, ["pad"], ["keys"]).GroupBy(row => row[0]).SelectMany(pad => pad.Select(row => row[1]).Append(""))]);

    /// <param name="path">A CSV file.</param>
    /// <param name="columns">The names that each column may have.</param>
    private static List<string[]> Rows(string path, params string[][] columns)
    {
        const int LongestCell = 200;
        using var file = DelimitedFile.Open(path, [.. columns.SelectMany(names => names)]);
        var positions = Array.ConvertAll(columns, names => file.Column(names));
        var rows = new List<string[]>();
        while (file.Read())
        {
            rows.Add(Array.ConvertAll(positions, position => file.Text(position) is { Length: > 0 and <= LongestCell } text
                ? text
                : throw file.Error(position, $"must have 1 to {LongestCell} characters. Correct or remove the row.")));
        }

        return rows.Count > 0 ? rows : throw new InputException($"{path}: the table has no rows. Add some, or remove it from the noise configuration.");
    }

    private static IEnumerable<string[]> Words(string name) => Lines(name).Select(line => line.Split(' '));

    private static List<string> Lines(string name)
    {
        using var reader = new StreamReader(typeof(NoiseTables).Assembly.GetManifestResourceStream($"{name}.txt")!);
        return [.. reader.ReadToEnd().TrimEnd().Split('\n').Where(line => !line.StartsWith('#'))];
    }
}

/// <summary>The <c>tables</c> section of a noise configuration.</summary>
internal sealed record NoiseTableFiles
{
    [Description("CSV with the columns pad and keys: each row of keys, from the top.")]
    [FilePath]
    public string? Keyboard { get; init; }

    [Description("CSV with the columns token and mistake.")]
    [FilePath]
    public string? Ocr { get; init; }

    [Description("CSV with the columns token and mistake.")]
    [FilePath]
    public string? Phonetic { get; init; }

    [Description("CSV with the columns name and nickname.")]
    [FilePath]
    public string? Nicknames { get; init; }

    [Description("CSV with the column name.")]
    [FilePath]
    public string? FakeFirstNames { get; init; }

    [Description("CSV with the column name.")]
    [FilePath]
    public string? FakeLastNames { get; init; }
}
