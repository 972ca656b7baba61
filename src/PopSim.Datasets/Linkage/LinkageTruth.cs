using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Datasets;

/// <summary>Who each record is. Records are numbered file by file.</summary>
internal sealed class LinkageTruth
{
    private const string Unknown = "unknown";

    private static readonly int[] AgeBandEnds = [5, 18, 30, 50, 65, 125];

    private readonly Dictionary<long, int> recordById = [];
    private readonly Dictionary<long, int> personById = [];
    private readonly List<int> people = [];
    private readonly List<int> files = [];
    private readonly Breakdown ages = new("age", ["0-4", "5-17", "18-29", "30-49", "50-64", "65+", Unknown]);
    private readonly Breakdown races = new("race", [.. Labels.Of<Race>(), Unknown]);
    private readonly Breakdown moves = new("moved", ["no", "yes", Unknown]);

    public int Count => people.Count;

    /// <summary>Each record's person, numbered from 0.</summary>
    public IReadOnlyList<int> People => people;

    /// <summary>The ways to group records that say something: not those in which every record is unknown.</summary>
    public IEnumerable<Breakdown> Breakdowns =>
        ((Breakdown[])[ages, races, moves]).Where(breakdown => breakdown.GroupOf.Exists(group => group < breakdown.Groups.Count - 1));

    /// <summary>With one file the task is to find duplicates in it. With several, it is to link across them.</summary>
    private bool IsOneFile { get; set; }

    /// <summary>Reads the folder of a linkage problem, or dataset files that have <c>record_id</c> and <c>simulant_id</c>.</summary>
    public static LinkageTruth Read(IReadOnlyList<string> paths, CancellationToken cancellation)
    {
        if (paths.Count == 0)
        {
            throw new InputException(
                "There is no truth to score against. Give the folder of a linkage problem, or the dataset files that were linked.");
        }

        var truth = new LinkageTruth { IsOneFile = paths.Count == 1 };
        foreach (var (file, path) in paths.Index())
        {
            truth.ReadFile(Directory.Exists(path) ? RecordsIn(path) : path, 2 * file, cancellation);
        }

        return truth;
    }

    public int? Find(long recordId) => recordById.TryGetValue(recordId, out var record) ? record : null;

    /// <summary>Two records make a pair that is scored only if this differs between them. It never falls from one record to the next.</summary>
    public int Side(int record) => IsOneFile ? record : files[record];

    private static string RecordsIn(string folder) =>
        Enum.GetValues<DatasetFormat>()
            .Select(format => Path.Combine(folder, TruthTables.Records.Name + format.Extension())).FirstOrDefault(File.Exists)
        ?? throw new InputException(
            $"{folder} has no {TruthTables.Records.Name} file. Give a folder that 'popsim pair' wrote, or the dataset files that were linked.");

    private void ReadFile(string path, int firstFile, CancellationToken cancellation)
    {
        using var table = TableReader.Open(path, "record_id", "simulant_id");
        var (id, person, file) = (table.Find("record_id"), table.Find("simulant_id"), table.Find(TruthTables.File.Name));
        var (age, race, moved) = (table.Find("age"), table.Find("race_ethnicity"), table.Find(TruthTables.Moved.Name));
        if (id < 0 || person < 0)
        {
            throw new InputException($"{path}: the truth needs the columns record_id and simulant_id. For a linkage problem, give its folder.");
        }

        IsOneFile &= file < 0;
        var records = new List<(int File, long Id, long Person, int Age, int Race, int Moved)>();
        var seen = new HashSet<long>();
        while (table.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            var recordId = table.Integer(id) ?? throw table.Error(id, "is not a record id.");
            records.Add((
                file >= 0 && table.Text(file) == TruthTables.File.Options[1] ? 1 : 0,
                seen.Add(recordId) && !recordById.ContainsKey(recordId)
                    ? recordId
                    : throw table.Error(id, "is there twice. Each record needs its own id."),
                table.Integer(person) ?? throw table.Error(person, "is not a simulant id."),
                age >= 0 && table.Integer(age) is >= 0 and var years ? AgeBandEnds.Count(end => years >= end) : AgeBandEnds.Length,
                (race >= 0 && table.Text(race) is { } label ? StandardColumns.Race.CodeOf(label) : null) ?? races.Groups.Count - 1,
                (moved >= 0 ? table.Text(moved)?.ToLowerInvariant() : null) switch { "false" or "0" => 0, "true" or "1" => 1, _ => 2 }));
        }

        foreach (var record in records.OrderBy(record => record.File))
        {
            recordById[record.Id] = people.Count;
            personById.TryAdd(record.Person, personById.Count);
            people.Add(personById[record.Person]);
            files.Add(firstFile + record.File);
            ages.GroupOf.Add(record.Age);
            races.GroupOf.Add(record.Race);
            moves.GroupOf.Add(record.Moved);
        }
    }
}

/// <summary>One way to group records. The last group is for those whose value is unknown.</summary>
internal sealed record Breakdown(string Name, IReadOnlyList<string> Groups)
{
    /// <summary>Each record's group.</summary>
    public List<int> GroupOf { get; } = [];
}
