namespace PopSim.Artifacts;

/// <summary>What the projection's models know of a person, whether surveyed or simulated. Null is unknown, or does not apply.</summary>
internal record struct Profile(byte Age, Sex Sex, Race Race, bool BornInUs, State State)
{
    /// <summary>Those who arrive younger are generation 1.5.</summary>
    public const int FirstGenerationAge = 15;

    public byte? AgeAtArrival { get; set; }

    public Birthplace? Birthplace { get; set; }

    public bool? MotherBornAbroad { get; set; }

    public EducationLevel? Education { get; set; }

    public EducationLevel? MotherEducation { get; set; }

    /// <summary>Whether a language other than English is spoken at home. A survey may say so without saying which.</summary>
    public bool? NonEnglish { get; set; }

    public bool? Spanish { get; set; }

    public bool? Proficient { get; set; }

    /// <summary>The language of the household as a whole, which some files give in place of the person's.</summary>
    public Language? HouseholdLanguage { get; set; }

    public bool InInstitution { get; set; }

    public bool? InLaborForce { get; set; }

    public ReligiousGroup? Religion { get; set; }

    public bool? GaveBirth { get; set; }

    /// <summary>For a mover within the US, the state moved from. <see cref="State"/> is then the state moved to.</summary>
    public State? FromState { get; set; }

    public readonly int? YearsInUs => Age - AgeAtArrival;

    public readonly Generation? Generation => BornInUs
        ? MotherBornAbroad switch { true => Artifacts.Generation.Second, false => Artifacts.Generation.ThirdOrLater, null => null }
        : AgeAtArrival switch { < FirstGenerationAge => Artifacts.Generation.OneAndAHalf, null => null, _ => Artifacts.Generation.First };

    public readonly Language? Language => (NonEnglish, Spanish) switch
    {
        (false, _) => Artifacts.Language.English,
        (true, true) => Artifacts.Language.Spanish,
        (true, false) => Artifacts.Language.Other,
        _ => null,
    };

    public readonly LanguageUse? LanguageUse =>
        Language is { } language && (Proficient is not null || language == Artifacts.Language.English) ? Combine(language, Proficient == true) : null;

    public static LanguageUse Combine(Language language, bool proficient) => language switch
    {
        Artifacts.Language.English => Artifacts.LanguageUse.EnglishOnly,
        Artifacts.Language.Spanish => proficient ? Artifacts.LanguageUse.SpanishProficient : Artifacts.LanguageUse.SpanishNotProficient,
        _ => proficient ? Artifacts.LanguageUse.OtherProficient : Artifacts.LanguageUse.OtherNotProficient,
    };
}
