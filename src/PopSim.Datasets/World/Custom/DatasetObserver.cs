using System.Text.Json;
using PopSim.Engine;
using PopSim.Observers;

namespace PopSim.Datasets;

/// <summary>
/// A component that adds a dataset of its own, which is then noised, written and generated like the built-in ones.
/// The run's world keeps the schema, so reading the dataset later does not need the class.
/// </summary>
public abstract class DatasetObserver : Component
{
    /// <summary>The dataset's name and columns. Any of <see cref="StandardColumns"/> fills itself from the person.</summary>
    protected abstract DatasetSchema Schema { get; }

    /// <inheritdoc/>
    protected sealed override void Setup(ModelBuilder model)
    {
        var schema = Schema;
        Check(schema);
        var recorder = Recorder.Of(model);
        var dataset = recorder.Declare(schema.Name, DatasetKind.Custom);
        dataset.Definition = JsonSerializer.Serialize(StoredSchema.Of(schema), JournalFormat.Json);
        Setup(model, new DatasetRecorder(model, schema, recorder.Keep(new Log(dataset))));
    }

    /// <summary>Declares when records are added.</summary>
    /// <param name="model">The model, as any component gets it.</param>
    /// <param name="records">Takes the records.</param>
    protected abstract void Setup(ModelBuilder model, DatasetRecorder records);

    private void Check(DatasetSchema schema)
    {
        if (DatasetNames.IsReserved(schema.Name))
        {
            throw new InputException($"{Name} cannot name its dataset '{schema.Name}', because that name is built in. Choose another.");
        }

        var builtIn = DatasetSchemas.Noised.SelectMany(dataset => dataset.AllColumns).ToList();
        foreach (var column in schema.AllColumns.Where(column => PersonCells.Fills(column.Name)))
        {
            if (builtIn.Find(standard => standard.Name == column.Name) is { } standard
                && (standard.Kind != column.Kind || !standard.Options.SequenceEqual(column.Options)))
            {
                throw new InputException(
                    $"{Name}: column '{column.Name}' has the name of a standard column, which fills itself, but another type or other options. "
                    + "Use the one in StandardColumns, or rename it.");
            }
        }
    }
}
