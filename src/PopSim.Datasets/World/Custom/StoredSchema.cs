using System.Text.Json;
using PopSim.Engine;
using PopSim.Observers;

namespace PopSim.Datasets;

/// <summary>A plug-in dataset's schema as a world keeps it.</summary>
internal sealed record StoredSchema(string Description, double OmissionProbability, IReadOnlyList<StoredColumn> Columns)
{
    public static StoredSchema Of(DatasetSchema schema) =>
        new(schema.Description, schema.OmissionProbability, [.. schema.AllColumns.Select(StoredColumn.Of)]);

    public DatasetSchema Restore(string name) =>
        new(name, Columns.Select(column => column.Restore())) { Description = Description, OmissionProbability = OmissionProbability };
}

internal sealed record StoredColumn(
    string Name,
    ColumnKind Kind,
    string Description,
    ColumnRole Role,
    TextFormat Format,
    IReadOnlyList<string> Options,
    string? HousemateColumn,
    IReadOnlyList<StoredNoise> Noise)
{
    public static StoredColumn Of(DatasetColumn column) =>
        new(column.Name, column.Kind, column.Description, column.Role, column.Format, column.Options, column.HousemateColumn,
            [.. column.Noise.Select(StoredNoise.Of)]);

    public DatasetColumn Restore() => new(Name, Kind, Description)
    {
        Role = Role,
        Format = Format,
        Options = Options,
        HousemateColumn = HousemateColumn,
        Noise = [.. Noise.Select(noise => noise.Restore())],
    };
}

/// <summary>A noise type and its parameters.</summary>
/// <param name="Name">Its name in configurations.</param>
/// <param name="PluginType">The full name of a plug-in's class; null for a built-in type, whose class may be renamed.</param>
/// <param name="Parameters">Its properties.</param>
internal sealed record StoredNoise(string Name, string? PluginType, JsonElement Parameters)
{
    public static StoredNoise Of(NoiseType noise) => new(
        noise.Name,
        noise.GetType().Assembly == typeof(NoiseType).Assembly ? null : noise.GetType().FullName,
        JsonSerializer.SerializeToElement(noise, noise.GetType(), JournalFormat.Json));

    /// <summary>Only assemblies that are already loaded are searched: a world never causes code to be loaded.</summary>
    public NoiseType Restore()
    {
        var type = PluginType is null
            ? typeof(NoiseType).GetProperties().Where(property => property.PropertyType == typeof(NoiseType))
                .Select(property => (NoiseType)property.GetValue(null)!).FirstOrDefault(noise => noise.Name == Name)?.GetType()
            : AppDomain.CurrentDomain.GetAssemblies().Reverse().Where(_ => !PluginType.Contains(',', StringComparison.Ordinal))
                .Select(assembly => assembly.GetType(PluginType)).FirstOrDefault(found => found?.IsSubclassOf(typeof(NoiseType)) == true);
        return type is null ? new UnloadedNoise(Name) : (NoiseType)Parameters.Deserialize(type, JournalFormat.Json)!;
    }

    /// <summary>Stands in for a plug-in's noise type, so that everything which does not use it still works.</summary>
    private sealed record UnloadedNoise : NoiseType
    {
        public UnloadedNoise(string name)
            : base(name) => CellProbability = 1;

        public override string? Apply(NoiseCell cell, ref Draws draws) =>
            throw new InputException(
                $"The noise type '{Name}' comes from a plug-in that is not loaded. Restore the plug-in, or set its cell_probability to 0.");
    }
}
