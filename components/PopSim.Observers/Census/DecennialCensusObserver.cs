using System.ComponentModel;
using PopSim.Components;
using PopSim.Engine;
using Component = PopSim.Engine.Component;

namespace PopSim.Observers;

/// <summary>Counts every resident on 1 April of each census year. Noise decides who is missed.</summary>
public sealed class DecennialCensusObserver : Component
{
    /// <inheritdoc/>
    protected override void Setup(ModelBuilder model)
    {
        var settings = model.Settings("census_observer", new CensusSettings());
        var recorder = Recorder.Of(model);
        if (!settings.Enabled || !recorder.IsRecording)
        {
            return;
        }

        model.Use(People.Household);
        var dataset = recorder.Declare(DatasetNames.Census, DatasetKind.Census);
        model.EachYear(4, 1, today =>
        {
            if (today.Year % settings.IntervalYears == 0)
            {
                recorder.Observe(dataset, today.Year);
            }
        });
    }
}

internal sealed record CensusSettings
{
    [Description("Whether the census is taken.")]
    public bool Enabled { get; init; } = true;

    [Description("A census is taken on 1 April of each year that is a multiple of this.")]
    [Between(1, 100)]
    public int IntervalYears { get; init; } = 10;
}
