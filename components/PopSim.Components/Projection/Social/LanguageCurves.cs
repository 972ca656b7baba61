using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>A rate of language change: by age and region for the US-born, and by years since arrival and age at arrival for immigrants.</summary>
internal sealed class LanguageCurves
{
    private readonly Profiles profiles;
    private readonly (LookupTable Table, AxisIndex Time, AxisIndex Stratum, AxisIndex Group) usBorn;
    private readonly (LookupTable Table, AxisIndex Time, AxisIndex Stratum, AxisIndex Group) immigrants;

    /// <param name="profiles">The people.</param>
    /// <param name="tables">The start of the names of the artifact's two tables.</param>
    /// <param name="groupAxis">The further axis that both have.</param>
    public LanguageCurves(Profiles profiles, string tables, string groupAxis)
    {
        this.profiles = profiles;
        LookupTable native = profiles.Artifact.Lookup($"{tables}_us_born", "rate"), foreign = profiles.Artifact.Lookup($"{tables}_immigrant", "rate");
        usBorn = (native, native.Index("age"), native.Index("region"), native.Index(groupAxis));
        immigrants = (foreign, foreign.Index("years"), foreign.Index("age_at_arrival"), foreign.Index(groupAxis));
        Maximum = Rate.PerYear(Math.Max(native.Maximum, foreign.Maximum));
    }

    public Rate Maximum { get; }

    public Rate Of(int person, Day day, int group)
    {
        var bornInUs = profiles.Residents.BornInUs[person];
        var (table, time, strata, groups) = bornInUs ? usBorn : immigrants;
        var stratum = bornInUs ? Factors.RegionOf(profiles.Residents.StateOf(person)) : profiles.AgeAtArrival(person);
        return Rate.PerYear(table.Cells[time[profiles.YearsInUs(person, day)] + strata[stratum] + groups[group]]);
    }
}
