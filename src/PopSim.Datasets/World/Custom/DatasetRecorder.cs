using PopSim.Engine;
using PopSim.Observers;

namespace PopSim.Datasets;

/// <summary>Takes the records of a <see cref="DatasetObserver"/>. Each is filed under the calendar year in which it is added.</summary>
public sealed class DatasetRecorder
{
    private readonly ModelBuilder model;
    private readonly DatasetSchema schema;
    private readonly Recorder recorder;
    private readonly Log log;
    private readonly SightingLog sightings;
    private readonly Dictionary<(string Column, bool IsText), (LogList Records, LogList Values)> cells = [];

    internal DatasetRecorder(ModelBuilder model, DatasetSchema schema, Log log)
    {
        (this.model, this.schema, this.log, recorder) = (model, schema, log, Recorder.Of(model));
        sightings = new SightingLog(model, log, SightingParts.Home | (schema.Has("ssn") ? SightingParts.TaxId : 0), needsSsn: schema.Has("copy_ssn"));
    }

    /// <summary>Runs an action on the morning of one date in every year. The dataset then has only the years in which such a date fell.</summary>
    public void EachYear(int month, int dayOfMonth, Action<Day> action)
    {
        log.IsPeriodic = true;
        model.EachYear(month, dayOfMonth, today =>
        {
            if (recorder.IsRecording)
            {
                recorder.Turn();
                log.HasVisit = true;
                action(today);
            }
        });
    }

    /// <summary>Adds a record of a person as they are today. Call it from <see cref="EachYear"/>, or else from any actions and event handlers.</summary>
    /// <param name="person">A row of people.</param>
    public DatasetRecord Add(int person)
    {
        recorder.Turn();
        if (!recorder.IsRecording)
        {
            return new DatasetRecord(this, Table.None, 0);
        }

        if (log.IsPeriodic && !log.HasVisit)
        {
            throw new PopSimException(
                $"Dataset '{schema.Name}' is observed with records.EachYear, so it takes no record before that date. "
                + "To add records all year, use model.EachYear.");
        }

        sightings.Add(person, model.Clock.Today);
        return new DatasetRecord(this, sightings.Count - 1, log.Dataset.Years.Count);
    }

    internal DatasetColumn Column(string name) => schema.AllColumns[schema.PositionOf(name)];

    internal PopSimException Mismatch(DatasetColumn column, string given) =>
        new($"Column '{column.Name}' of dataset '{schema.Name}' is of kind {column.Kind}, and cannot be set to {given}{(given[^1] is '.' or '?' ? "" : ".")}");

    internal void Set(in DatasetRecord record, string column, long value) => Set(record, column, isText: false, value);

    internal void Set(in DatasetRecord record, string column, string text) =>
        Set(record, column, isText: true, record.Position == Table.None ? 0 : log.Intern(text));

    private void Set(in DatasetRecord record, string column, bool isText, long value)
    {
        if (record.Position == Table.None)
        {
            return;
        }

        if (record.YearsClosed != log.Dataset.Years.Count)
        {
            throw new PopSimException($"A record of dataset '{schema.Name}' was changed after its year had ended. Set its cells when it is added.");
        }

        if (!cells.TryGetValue((column, isText), out var lists))
        {
            var (recordsPart, valuesPart) = CustomRenderer.Parts(column, isText);
            cells[(column, isText)] = lists = (log[recordsPart], log[valuesPart]);
        }

        lists.Records.Add(record.Position);
        lists.Values.Add(value);
    }
}
