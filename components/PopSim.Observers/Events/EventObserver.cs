using System.ComponentModel;
using PopSim.Components;
using PopSim.Engine;
using Component = PopSim.Engine.Component;

namespace PopSim.Observers;

/// <summary>Records every milestone of every person, on its exact date.</summary>
public sealed class EventObserver : Component
{
    /// <inheritdoc/>
    protected override void Setup(ModelBuilder model)
    {
        var settings = model.Settings("event_observer", new EventSettings());
        var recorder = Recorder.Of(model);
        if (!settings.Enabled || !recorder.IsRecording)
        {
            return;
        }

        var log = new EventLog(model, recorder);
        model.AfterSetup(whole =>
        {
            foreach (var milestone in whole.Milestones.Where(milestone => milestone.Table.Key == People.Table))
            {
                milestone.Recorded += log.Listener(milestone.Name);
            }
        });
    }
}

internal sealed record EventSettings
{
    [Description("Whether births, deaths, moves and other life events are recorded.")]
    public bool Enabled { get; init; } = true;
}
