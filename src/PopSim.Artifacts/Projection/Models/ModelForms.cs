using PopSim.Engine;
using static PopSim.Artifacts.Factors;

namespace PopSim.Artifacts;

/// <summary>The regressions of the projection model.</summary>
internal static class ModelForms
{
    /// <summary>People this old are given an education as adults; the younger follow a pathway.</summary>
    public const int AdultAge = 25;
    public const int WorkingAge = 16;

    /// <summary>The American Community Survey asks about language from this age.</summary>
    public const int SpeakingAge = 5;
    public const int OldestLiteracyAge = 64;

    private static readonly Factor AdultEducation = EducationFrom(AdultAge);
    private static readonly Factor LifeStage = Age(5, 18, 35, 65);
    private static readonly Factor NotProficient = Factor.Flag("not proficient", (in p) => Code(!p.Proficient));
    private static readonly Factor LeftState = Factor.Flag("left the state", (in p) => p.FromState is { } from ? Code(from != p.State) : null);
    private static readonly Factor LiteracyAge = Age(25, 35, 45, 55);

    public static ModelForm YearsSinceArrival { get; } = new("years_since_arrival", YearsInUs, Age(0, 5, 10, 15, 20, 25, 30, 40, 50, 60, 70), BroadRace)
    {
        Covers = IsForeignBorn,
    };

    public static ModelForm PlaceOfBirth { get; } = new(
        "birthplace",
        new("birthplace", [.. Labels.Of<Birthplace>().Skip(1)], (in p) => (int?)p.Birthplace - 1),
        Factors.Race,
        new("region, if Latino", Region.Levels, (in p) => p.Race == Race.Latino ? Region.Of(p) : 0))
    {
        Covers = IsForeignBorn,
    };

    public static ModelForm MotherBornAbroad { get; } = new(
        "mother_born_abroad", Factor.Flag("mother born abroad", (in p) => Code(p.MotherBornAbroad)), BroadRace.By(Age(18, 35, 55)), Region)
    {
        Covers = (in p) => p.BornInUs,
    };

    public static ModelForm MothersEducation { get; } = new("mother_education", MotherEducation, BroadRace, BroadGeneration, Region)
    {
        Covers = (in p) => p.Age < 35,
    };

    /// <summary>The highest degree that a young person will reach.</summary>
    public static ModelForm Attainment { get; } = new("education", Education, Factors.Sex, Factors.Race.By(Nativity), Region)
    {
        Covers = (in p) => p.Age is >= 30 and < 45,
        DetailTerms = [MotherEducation, Factor.Flag("second generation", (in p) => p.BornInUs ? Code(p.MotherBornAbroad) : 0)],
    };

    public static ModelForm AdultAttainment { get; } = new(
        "adult_education", Education, Factors.Sex.By(
            Age(25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80)), Factors.Race.By(Age(25, 45, 65)), Factors.State)
    {
        Covers = (in p) => p.Age >= AdultAge,
        Strata = Nativity,
    };

    /// <summary>Fills in the language of people whose file gives only their household's.</summary>
    public static ModelForm LanguageWithinHousehold { get; } =
        new("language_within_household", NonEnglish, Factors.Race.By(Nativity), LifeStage.By(Nativity))
        {
            Covers = (in p) => p.HouseholdLanguage is Language.Spanish or Language.Other,
        };

    public static ModelForm NonEnglishUsBorn { get; } =
        new("non_english_us_born", NonEnglish, Factors.Race.By(LifeStage), Factors.State, AdultEducation)
        {
            Covers = (in p) => p.BornInUs,
        };

    public static ModelForm NonEnglishImmigrant { get; } =
        new("non_english_immigrant", NonEnglish, Factors.Race, LifeStage, Factors.State, AdultEducation)
        {
            Covers = IsForeignBorn,
            DetailTerms = [YearsInUs, AgeAtArrival],
        };

    public static ModelForm SpeaksSpanish { get; } = new("spanish", Spanish, Factors.Race.By(Nativity)) { Covers = (in p) => p.NonEnglish == true };

    public static ModelForm NotProficientUsBorn { get; } =
        new("not_proficient_us_born", NotProficient, Age(5, 7, 10, 15, 25, 65), Spanish, AdultEducation, Division)
        {
            Covers = (in p) => p.BornInUs && p.NonEnglish == true,
        };

    public static ModelForm NotProficientImmigrant { get; } =
        new("not_proficient_immigrant", NotProficient, LifeStage, Spanish, BroadRace, AdultEducation, Division)
        {
            Covers = (in p) => !p.BornInUs && p.NonEnglish == true,
            DetailTerms = [YearsInUs, AgeAtArrival],
        };

    /// <summary>Where the age groups of <see cref="Participation"/> start.</summary>
    public static int[] ParticipationAges { get; } = [WorkingAge, 18, 20, 25, 30, 35, 40, 45, 50, 55, 60, 62, 65, 70, 75, 80];

    /// <summary>For people outside institutions.</summary>
    public static ModelForm Participation { get; } = new(
        "labor_force", InLaborForce, Age(ParticipationAges) with { Reference = 4 }, Division, Factors.Race, Nativity)
    {
        Covers = (in p) => p.Age >= WorkingAge && !p.InInstitution,
        Strata = Factors.Sex.By(Education),
        DetailTerms = [Factor.Flag("generation 1.5", (in p) => p.BornInUs ? 0 : (int?)p.Generation)],
    };

    public static ModelForm Birth { get; } = new(
        "fertility",
        Factor.Flag("gave birth", (in p) => Code(p.GaveBirth)),
        Age(20, 25, 30, 35, 40, 45).By(Education).FromAge(20),
        Factors.Race,
        Factors.LanguageUse,
        Nativity)
    {
        Covers = (in p) => p.Sex == Sex.Female,
        DetailTerms = Participation.DetailTerms,
    };

    /// <summary>Whether a mover goes far.</summary>
    public static ModelForm Leaving { get; } = new(
        "leaving", LeftState, Age(5, 10, 15, 20, 30, 40, 50, 60, 70, 80), Factors.Sex, Factors.LanguageUse, Factors.Race, EducationFrom(18), Nativity)
    {
        DetailTerms = [.. Participation.DetailTerms, Factor.Flag("under 5 years in the US", (in p) =>
            p.BornInUs ? 0 : p.YearsInUs is { } years ? Code(years < 5) : null)],
    };

    public static ModelForm AverageLeaving { get; } = new("leaving_average", LeftState) { Covers = (in p) => p.Age >= 18 };

    public static ModelForm Destination { get; } = new("destination", Division, FromDivision, Factors.Sex, Factors.Race, Education, Nativity)
    {
        Covers = ChangedState,
        Strata = new("age", ["other ages", "18 to 24"], (in p) => Code(IsYouth(p.Age))),
    };

    public static ModelForm AverageDestination { get; } = new("destination_average", Division, FromDivision) { Covers = ChangedState };

    public static ModelForm Religion { get; } = new(
        "religion", Factor.Category<ReligiousGroup>("religion", (in p) =>
            (int?)p.Religion), Age(18, 30, 45, 60), Factors.Sex, BroadRace.By(Nativity), Region);

    public static ModelForm LiteracyUsBorn { get; } = new("literacy_us_born", null, Factors.Sex, LiteracyAge, Education, NonEnglish, InLaborForce)
    {
        Covers = (in p) => p.BornInUs && HasLiteracyScore(p.Age),
    };

    public static ModelForm LiteracyImmigrant { get; } = new("literacy_immigrant", null, [.. LiteracyUsBorn.Terms, AgeAtArrival])
    {
        Covers = (in p) => !p.BornInUs && HasLiteracyScore(p.Age),
    };

    public static bool IsYouth(int age) => age is >= 18 and <= 24;

    public static bool HasLiteracyScore(int age) => age is >= AdultAge and <= OldestLiteracyAge;

    private static bool IsForeignBorn(in Profile person) => !person.BornInUs;

    private static bool ChangedState(in Profile person) => person.FromState is { } from && from != person.State;
}
