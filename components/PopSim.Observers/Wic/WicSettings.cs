using System.ComponentModel;
using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Observers;

// The defaults are those of section 2.3.11 of the concept model.
internal sealed record WicSettings
{
    private static readonly WicCoverage OtherRaces = new() { Mothers = 0.882, Infants = 0.984, Age1 = 0.676, Age2 = 0.505, Age3 = 0.455, Age4 = 0.255 };

    [Description("Whether WIC enrolment is recorded.")]
    public bool Enabled { get; init; } = true;

    [Description("A household qualifies with a yearly income below this, plus income_limit_per_person for each member. In 2020 dollars.")]
    [Between(0, 1e12)]
    public double IncomeLimit { get; init; } = 16_410;

    [Description("What each member adds to the income limit, in 2020 dollars.")]
    [Between(0, 1e12)]
    public double IncomeLimitPerPerson { get; init; } = 8_732;

    [Description("By race, the shares of eligible people who are enrolled.")]
    public IReadOnlyDictionary<Race, WicCoverage> Coverage { get; init; } = new Dictionary<Race, WicCoverage>
    {
        [Race.White] = new() { Mothers = 0.671, Infants = 0.7798, Age1 = 0.514, Age2 = 0.384, Age3 = 0.346, Age4 = 0.194 },
        [Race.Black] = new() { Mothers = 0.909, Infants = 0.984, Age1 = 0.696, Age2 = 0.520, Age3 = 0.469, Age4 = 0.263 },
        [Race.Asian] = OtherRaces,
        [Race.Aian] = OtherRaces,
        [Race.Nhopi] = OtherRaces,
        [Race.MultiracialOrOther] = OtherRaces,
        [Race.Latino] = new() { Mothers = 0.993, Infants = 0.984, Age1 = 0.761, Age2 = 0.568, Age3 = 0.512, Age4 = 0.287 },
    };
}

internal sealed record WicCoverage
{
    [Description("Mothers, or else guardians, who live with an infant.")]
    [Probability]
    public double Mothers { get; init; }

    [Description("Children under 1. The infants of enrolled mothers are all enrolled, even if that exceeds this share.")]
    [Probability]
    public double Infants { get; init; }

    [Description("Children aged 1.")]
    [Probability]
    public double Age1 { get; init; }

    [Description("Children aged 2.")]
    [Probability]
    public double Age2 { get; init; }

    [Description("Children aged 3.")]
    [Probability]
    public double Age3 { get; init; }

    [Description("Children aged 4.")]
    [Probability]
    public double Age4 { get; init; }

    public double OfChild(int age) => age switch { 1 => Age1, 2 => Age2, 3 => Age3, _ => Age4 };
}
