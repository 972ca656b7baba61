using System.ComponentModel;
using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Observers;

/// <summary>The ways of reaching a household, in the order in which they are tried.</summary>
internal enum SurveyMode
{
    Mail,
    Telephone,
    PersonalVisit,
}

internal sealed record SurveySettings
{
    // The ACS counted 122.8 million households and 8.1 million people in group quarters in 2019.
    private const double NationalUnits = 130_900_000;

    public static SurveySettings Acs { get; } = new() { SampleRate = 12_000 / NationalUnits };

    public static SurveySettings Cps { get; } = new() { SampleRate = 60_000 / NationalUnits };

    [Description("Whether the survey is taken.")]
    public bool Enabled { get; init; } = true;

    [Description("The share of each state's households, and of its people in group quarters, in one wave.")]
    [Probability]
    public double SampleRate { get; init; } = 0.001;

    [Description("The months from one wave to the next, counted from the month of start, or else from January of the run's first year.")]
    [Between(1, 1200)]
    public int IntervalMonths { get; init; } = 1;

    [Description("The day of the month on which a wave is taken.")]
    [Between(1, 28)]
    public int DayOfMonth { get; init; } = 15;

    [Description("No wave is taken before this date.")]
    public Day? Start { get; init; }

    [Description("No wave is taken after this date.")]
    public Day? End { get; init; }

    [Description("Whether later waves return to the same households, wherever they have moved. Otherwise each wave is a new sample.")]
    public bool Longitudinal { get; init; }

    [Description("The waves after which a longitudinal survey draws a new sample; null for never.")]
    [Between(1, 100_000)]
    public int? PanelWaves { get; init; }

    [Description("How households are reached: mail, then telephone, then personal_visit. With all three, everyone answers.")]
    public IReadOnlyList<SurveyMode> Modes { get; init; } = [SurveyMode.Mail, SurveyMode.Telephone, SurveyMode.PersonalVisit];

    // Section 2.3.11 of the concept model, from the ACS.
    [Description("By race, the shares who answer by mail or online, and then by telephone. A personal visit reaches the rest.")]
    public IReadOnlyDictionary<Race, ModeResponse> Response { get; init; } = new Dictionary<Race, ModeResponse>
    {
        [Race.White] = new() { Mail = 0.625, Telephone = 0.119 },
        [Race.Black] = new() { Mail = 0.297, Telephone = 0.151 },
        [Race.Asian] = new() { Mail = 0.527, Telephone = 0.097 },
        [Race.Aian] = new() { Mail = 0.401, Telephone = 0.180 },
        [Race.Nhopi] = new() { Mail = 0.300, Telephone = 0.142 },
        [Race.MultiracialOrOther] = new() { Mail = 0.229, Telephone = 0.167 },
        [Race.Latino] = new() { Mail = 0.259, Telephone = 0.151 },
    };

    public double ResponseProbability(Race race) => Modes[^1] switch
    {
        SurveyMode.Mail => Response[race].Mail,
        SurveyMode.Telephone => Response[race].Mail + Response[race].Telephone,
        _ => 1,
    };

    /// <summary>What is wrong with the settings as a whole.</summary>
    public IEnumerable<string> Problems(string section)
    {
        if (Modes.Count == 0 || Modes.Where((mode, position) => (int)mode != position).Any())
        {
            yield return $"{section}.modes must be [mail], [mail, telephone] or [mail, telephone, personal_visit]: the response rates hold only in that order.";
        }

        if (End < Start)
        {
            yield return $"{section}.end is {End}, which is before its start, {Start}. Swap them.";
        }

        if (PanelWaves is not null && !Longitudinal)
        {
            yield return $"{section}.panel_waves is {PanelWaves}, but each wave is a new sample. Set {section}.longitudinal to true.";
        }

        foreach (var (race, _) in Response.Where(pair => pair.Value.Mail + pair.Value.Telephone > 1 + 1e-9))
        {
            yield return $"{section}.response: mail and telephone add up to more than 1 for {Labels.Of<Race>()[(int)race]}. Lower one of them.";
        }
    }
}

internal sealed record ModeResponse
{
    [Description("The share who answer by mail or online.")]
    [Probability]
    public double Mail { get; init; }

    [Description("The further share who answer by telephone.")]
    [Probability]
    public double Telephone { get; init; }
}
