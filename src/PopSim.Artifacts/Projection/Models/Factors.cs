namespace PopSim.Artifacts;

/// <summary>The variables that the projection's models are written in.</summary>
internal static class Factors
{
    private static readonly string[] DivisionNames =
    [
        "New England", "Middle Atlantic", "East North Central", "West North Central", "South Atlantic", "East South Central",
        "West South Central", "Mountain", "Pacific",
    ];

    private static readonly string[] DivisionStates =
    [
        "CT ME MA NH RI VT", "NJ NY PA", "IL IN MI OH WI", "IA KS MN MO NE ND SD", "DE DC FL GA MD NC SC VA WV", "AL KY MS TN",
        "AR LA OK TX", "AZ CO ID MT NV NM UT WY", "AK CA HI OR WA",
    ];

    private static readonly int[] DivisionOfState =
        Array.ConvertAll(Enum.GetNames<State>(), state => Array.FindIndex(DivisionStates, states => states.Contains(state, StringComparison.Ordinal)));

    /// <summary>Where the bands of years since arrival start.</summary>
    public static int[] YearsInUsStarts { get; } = [0, 2, 5, 10, 15, 20, 30, 40, 50];

    public static Factor Everyone { get; } = new("everyone", ["all"], (in _) => 0);

    public static Factor Sex { get; } = Factor.Category<Sex>("sex", (in p) => (int)p.Sex);

    public static Factor Race { get; } = Factor.Category<Race>("race", (in p) => (int)p.Race);

    /// <summary>The races that the General Social Survey tells apart.</summary>
    public static Factor BroadRace { get; } = new("race", ["White", "Black", "Latino", "Other"], (in p) =>
        p.Race switch { Artifacts.Race.White => 0, Artifacts.Race.Black => 1, Artifacts.Race.Latino => 2, _ => 3 });

    public static Factor Nativity { get; } = new("nativity", ["US-born", "foreign-born"], (in p) => p.BornInUs ? 0 : 1);

    public static Factor State { get; } = Factor.Category<State>("state", (in p) => (int)p.State);

    public static Factor Division { get; } = new("division", DivisionNames, (in p) => DivisionOf(p.State));

    public static Factor FromDivision { get; } = new("origin", DivisionNames, (in p) => p.FromState is { } state ? DivisionOf(state) : null);

    public static Factor Region { get; } = new("region", ["Northeast", "Midwest", "South", "West"], (in p) => RegionOf(p.State));

    /// <summary>Generation as the General Social Survey gives it, which is without the age at arrival.</summary>
    public static Factor BroadGeneration { get; } = new("generation", ["3+", "2", "1 or 1.5"], (in p) => p.BornInUs ? Code(p.MotherBornAbroad) : 2);

    public static Factor YearsInUs { get; } = Factor.Bands("years in the US", YearsInUsStarts, (in p) => p.YearsInUs);

    public static Factor AgeAtArrival { get; } = Factor.Bands("age at arrival", [0, 6, 16, 26, 41], (in p) => p.AgeAtArrival);

    public static Factor Education { get; } = Factor.Category<EducationLevel>("education", (in p) => (int?)p.Education);

    public static Factor MotherEducation { get; } = Factor.Category<EducationLevel>("mother's education", (in p) => (int?)p.MotherEducation);

    public static Factor NonEnglish { get; } = Factor.Flag("other language at home", (in p) => Code(p.NonEnglish));

    public static Factor Spanish { get; } = Factor.Flag("Spanish", (in p) => Code(p.Spanish));

    public static Factor LanguageUse { get; } = Factor.Category<LanguageUse>("language", (in p) => (int?)p.LanguageUse);

    public static Factor InLaborForce { get; } = Factor.Flag("in labor force", (in p) => Code(p.InLaborForce));

    public static int DivisionOf(State state) => DivisionOfState[(int)state];

    public static int RegionOf(State state) => DivisionOf(state) switch { < 2 => 0, < 4 => 1, < 7 => 2, _ => 3 };

    public static Factor Age(params int[] starts) => Factor.Bands("age", starts, (in p) => p.Age);

    /// <summary>Education from an age on. Younger people are still at school, and share the reference level.</summary>
    public static Factor EducationFrom(int age) =>
        new($"education from {age}", Education.Levels, (in p) =>
            (int?)(p.Age < age ? EducationLevel.HighSchool : p.Education), (int)EducationLevel.HighSchool);

    public static int? Code(bool? flag) => flag is { } known ? (known ? 1 : 0) : null;
}
