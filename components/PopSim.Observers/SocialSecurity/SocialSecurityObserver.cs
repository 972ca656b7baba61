using System.ComponentModel;
using System.Text.Json;
using PopSim.Components;
using PopSim.Engine;
using Component = PopSim.Engine.Component;

namespace PopSim.Observers;

/// <summary>Records each SSN that is issued, and each change of name and death of someone who holds one.</summary>
public sealed class SocialSecurityObserver : Component
{
    /// <summary>Names the entry whose frame holds the numbers issued before the run, on their holders' dates of birth.</summary>
    internal const string OpeningEntry = "(social security opening)";

    internal const string TypePart = "type";

    /// <summary>Numbers the shard's events. The opening ones take their people's rows, and later ones count on from there.</summary>
    internal const string SerialPart = "serial";

    /// <inheritdoc/>
    protected override void Setup(ModelBuilder model)
    {
        var settings = model.Settings("ssa_observer", new SsaSettings());
        var recorder = Recorder.Of(model);
        var nextSerial = model.State<long>("social security serial", 1);
        if (!settings.Enabled || !recorder.IsRecording)
        {
            return;
        }

        var taxIds = model.Optional(People.TaxId);
        var dataset = recorder.Declare(DatasetNames.Ssa, DatasetKind.SocialSecurity);
        dataset.Definition = JsonSerializer.Serialize(settings, JournalFormat.Json);
        var log = recorder.Keep(new Log(dataset));
        var sightings = new SightingLog(model, log, SightingParts.Name, needsSsn: true);
        var (types, serials) = (log[TypePart], log[SerialPart]);

        model.EachMorning(today =>
        {
            if (today == model.Clock.Start)
            {
                recorder.Note(OpeningEntry, today.Year);
                nextSerial[0] = taxIds.Table.Count;
            }
        });
        model.On<SsnIssued>(issued => Record(issued.Person, SsaEventType.Creation, issued.Date));
        model.On<PersonLeaving>(leaving =>
        {
            if (leaving.To == Presence.Dead)
            {
                Record(leaving.Person, SsaEventType.Death, model.Clock.Today);
            }
        });
        if (settings.NameChanges)
        {
            model.On<NameChanged>(changed => Record(changed.Person, SsaEventType.NameChange, model.Clock.Today));
        }

        void Record(int person, SsaEventType type, Day date)
        {
            // Until the opening entry is written, it covers everything.
            if ((nextSerial[0] > 0 || model.Clock.Today > model.Clock.Start) && TaxIds.IsSsn(taxIds[person]))
            {
                sightings.Add(person, date);
                types.Add((long)type);
                serials.Add(nextSerial[0]++);
            }
        }
    }
}

/// <summary>In the order of the labels of <c>event_type</c>.</summary>
internal enum SsaEventType
{
    Creation,
    Death,
    NameChange,
}

internal sealed record SsaSettings
{
    [Description("Whether Social Security events are recorded.")]
    public bool Enabled { get; init; } = true;

    [Description("Whether a change of surname is an event, besides creations and deaths.")]
    public bool NameChanges { get; init; } = true;
}
