using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>The columns that the projection components add to people. Labor force status is <see cref="LaborSupply.InLaborForce"/>.</summary>
public static class Social
{
    /// <summary>The country or region of birth.</summary>
    public static ColumnKey<Birthplace> Birthplace { get; } = new(People.Table, "birthplace") { Reported = true };

    /// <summary>When the person first lived in the US: the date of birth, or of first arrival.</summary>
    public static ColumnKey<Day> ArrivalDate { get; } = new(People.Table, "arrival_date");

    /// <summary>Immigrant generation.</summary>
    public static ColumnKey<Generation> Generation { get; } = new(People.Table, "generation") { Reported = true };

    /// <summary>The highest degree so far.</summary>
    public static ColumnKey<EducationLevel> Education { get; } = new(People.Table, "education") { Reported = true };

    /// <summary>The language spoken at home.</summary>
    public static ColumnKey<Language> HomeLanguage { get; } = new(People.Table, "home_language") { Reported = true };

    /// <summary>Whether the person speaks English well. Everyone who speaks only English at home does.</summary>
    public static ColumnKey<bool> EnglishProficient { get; } = new(People.Table, "english_proficient") { Reported = true, Initial = true };

    /// <summary>Religious affiliation.</summary>
    public static ColumnKey<ReligiousGroup> Religion { get; } = new(People.Table, "religion") { Reported = true };
}

/// <summary>A new person has a birthplace and a generation, and any linked mother has all her projected traits.</summary>
internal readonly record struct PersonDescribed(int Person, Origin Origin);

/// <summary>A person has earned a degree.</summary>
internal readonly record struct Graduated(int Person);

/// <summary>A person now speaks only English at home.</summary>
internal readonly record struct LanguageShifted(int Person);
