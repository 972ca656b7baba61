using PopSim.Components;
using PopSim.Engine;

namespace PopSim.Observers;

/// <summary>Records who is enrolled in WIC at the end of each year: on the morning of the next 1 January.</summary>
public sealed class WICObserver : Component
{
    /// <inheritdoc/>
    protected override void Setup(ModelBuilder model)
    {
        var settings = model.Settings("wic_observer", new WicSettings());
        var recorder = Recorder.Of(model);
        if (!settings.Enabled || !recorder.IsRecording)
        {
            return;
        }

        model.Use(People.Household);
        var dataset = recorder.Declare(DatasetNames.Wic, DatasetKind.Wic);
        model.EachYear(1, 1, today =>
        {
            if (today > model.Clock.Start)
            {
                recorder.Observe(dataset, today.Year - 1, settings);
            }
        });
    }
}
