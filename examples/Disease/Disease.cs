using System.ComponentModel;
using PopSim.Components;
using PopSim.Engine;
using Component = PopSim.Engine.Component;

namespace Examples;

public enum DiseaseState : byte
{
    Healthy,
    Ill,
    Recovered,
}

public sealed record DiseaseSettings
{
    [Description("Onsets per year among the healthy.")]
    public Rate Onset { get; init; } = Rate.PerYear(0.02);

    [Description("Recoveries per year among the ill. The recovered are immune.")]
    public Rate Recovery { get; init; } = Rate.PerYear(0.1);

    [Description("Multiplies the mortality of the ill."), Between(0, 100)]
    public double RelativeRisk { get; init; } = 3;
}

/// <summary>A disease that people catch and recover from, and that raises their mortality in between.</summary>
public sealed class Disease : Component
{
    private static readonly ColumnKey<DiseaseState> State = new(People.Table, "disease") { Reported = true };

    protected override void Setup(ModelBuilder model)
    {
        var settings = model.Settings("disease", new DiseaseSettings());
        var states = model.StateMachine(State)
            .Transition("disease_onset", DiseaseState.Healthy, DiseaseState.Ill, settings.Onset)
            .Transition("disease_recovery", DiseaseState.Ill, DiseaseState.Recovered, settings.Recovery)
            .States;
        model.Modify("mortality", Math.Max(1, settings.RelativeRisk), (person, _) => states[person] == DiseaseState.Ill ? settings.RelativeRisk : 1);
    }
}
