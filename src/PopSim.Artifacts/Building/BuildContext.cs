using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>What a build step works with: the recipe's files, and the tables so far.</summary>
internal sealed class BuildContext(
    IReadOnlyDictionary<string, IReadOnlyList<string>> files, Artifact? basis = null, CancellationToken cancellation = default)
{
    private readonly Dictionary<string, ArtifactTable> built = [];
    private readonly List<ArtifactTable> added = [];
    private readonly Dictionary<string, object> shared = [];

    public CancellationToken Cancellation => cancellation;

    /// <summary>Receives remarks for the user, such as records that were left out.</summary>
    public Action<string> Note { get; init; } = _ => { };

    public IEnumerable<string> TableNames => built.Keys.Union(basis?.Tables.Select(table => table.Name) ?? []);

    public bool HasSource(string source) => files.ContainsKey(source);

    /// <summary>A source's files as full paths, with folders and wildcards expanded. Empty if the recipe lacks the source.</summary>
    public IReadOnlyList<string> Files(string source) => files.GetValueOrDefault(source) ?? [];

    /// <summary>The only file of a source.</summary>
    public string File(string source) => Files(source) is [var only]
        ? only
        : throw new InputException($"The source '{source}' takes one file, and the recipe gives it {Files(source).Count}. Name exactly one.");

    public bool HasTable(string name) => built.ContainsKey(name) || basis?.Has(name) == true;

    /// <summary>A table from an earlier step, or else from the base artifact.</summary>
    public ArtifactTable Table(string name) =>
        built.GetValueOrDefault(name) ?? basis?.Table(name)
        ?? throw new InputException($"The build needs the table '{name}'. Add its sources to the recipe, or remove 'base: none'.");

    public LookupTable Lookup(string table, string valueColumn) => TableAxes.ToLookup(Table(table), valueColumn, $"{table}.{valueColumn}");

    /// <summary>Something that several steps need, such as a parsed file. It is made once.</summary>
    public T Shared<T>(string key, Func<T> create)
        where T : class => (T)(shared.TryGetValue(key, out var value) ? value : shared[key] = create());

    public void Add(ArtifactTable table)
    {
        built[table.Name] = table;
        added.Add(table);
    }

    public void Add(TableRows rows) => Add(rows.ToTable());

    /// <summary>The tables added since the last call.</summary>
    public ArtifactTable[] TakeAdded()
    {
        ArtifactTable[] tables = [.. added];
        added.Clear();
        return tables;
    }
}
