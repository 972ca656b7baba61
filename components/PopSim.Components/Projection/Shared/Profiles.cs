using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>Gives the projection components their fitted models, and a simulated person as those models see one.</summary>
internal sealed class Profiles
{
    private readonly Column<Day> arrival;
    private readonly Column<Generation> generation;
    private readonly Column<EducationLevel> education;
    private readonly Column<Language> language;
    private readonly Column<bool> proficient;
    private readonly Column<bool> inLaborForce;

    private Profiles(ModelBuilder model)
    {
        (Residents, Artifact) = (Residents.Of(model), model.Service<Artifact>());
        Models = Artifact.Has(FittedModels.ModelTable)
            ? FittedModels.Of(Artifact)
            : throw new InputException(
                $"The artifact at {Artifact.Folder} has no projection models. Build it on the bundled one, or add the sources gss and piaac.");
        (arrival, generation) = (model.Optional(Social.ArrivalDate), model.Optional(Social.Generation));
        (education, inLaborForce) = (model.Optional(Social.Education), model.Optional(LaborSupply.InLaborForce));
        (language, proficient) = (model.Optional(Social.HomeLanguage), model.Optional(Social.EnglishProficient));
    }

    public Residents Residents { get; }

    public Artifact Artifact { get; }

    public FittedModels Models { get; }

    /// <summary>The simulation's one instance. The asking component then runs after <see cref="ImmigrantOrigins"/>.</summary>
    public static Profiles Of(ModelBuilder model)
    {
        Residents.Of(model);
        model.Need(Social.Birthplace);
        return model.Shared(builder => new Profiles(builder));
    }

    public Profile Of(int person, Day day)
    {
        var bornInUs = Residents.BornInUs[person];
        var age = (byte)Math.Clamp(Residents.Age(person, day), 0, byte.MaxValue);
        return new(age, Residents.Sex[person], Residents.Race[person], bornInUs, Residents.StateOf(person))
        {
            AgeAtArrival = bornInUs ? null : (byte)AgeAtArrival(person),
            MotherBornAbroad = generation[person] != Generation.ThirdOrLater,
            Education = education[person],
            NonEnglish = language[person] != Language.English,
            Spanish = language[person] == Language.Spanish,
            Proficient = proficient[person],
            InLaborForce = inLaborForce[person],
        };
    }

    public int AgeAtArrival(int person) => Residents.Age(person, arrival[person]);

    public int YearsInUs(int person, Day day) => day.WholeYearsSince(arrival[person]);

    /// <summary>The linked mother of a US-born minor, from whom the child inherits, or nobody.</summary>
    public int MotherOfChild(int person, Day day) =>
        Residents.BornInUs[person] && Residents.IsMinor(person, day) ? Residents.Mother[person] : Table.None;
}
