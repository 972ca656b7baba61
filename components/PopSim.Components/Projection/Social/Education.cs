using System.ComponentModel;
using PopSim.Artifacts;
using PopSim.Engine;
using Component = PopSim.Engine.Component;

namespace PopSim.Components;

/// <summary>Draws each person's highest degree and the years of graduation once, and awards the degrees each 1 June.</summary>
public sealed class Education : Component
{
    private static readonly ColumnKey<Pathway> Pathways = new(People.Table, "education_pathway");

    /// <inheritdoc/>
    protected override void Setup(ModelBuilder model) => _ = new Schooling(model, model.Settings("education", new Settings()));

    private sealed record Settings
    {
        [Description("Multiplies the odds of each final degree for immigrants who arrive at 25 or older, as in {Bachelor: 2, Professional: 2}.")]
        [Between(0.001, 1000)]
        public IReadOnlyDictionary<EducationLevel, double> ImmigrantWeights { get; init; } = new Dictionary<EducationLevel, double>();

        [Description("The chance that someone who enters at 25 or older shares the household's draw for education.")]
        [Probability]
        public double HouseholdLikeness { get; init; } = 0.65;
    }

    private sealed class Schooling
    {
        private readonly Settings settings;
        private readonly Profiles profiles;
        private readonly Residents residents;
        private readonly Clock clock;
        private readonly int weightsFrom;
        private readonly Column<EducationLevel> education;
        private readonly Column<Pathway> pathways;
        private readonly RandomStream stream;
        private readonly HouseholdRanks ranks;
        private readonly GraduationYears years;
        private readonly Milestone graduation;
        private readonly Publisher<Graduated> graduated;
        private readonly FittedModel ofAdults;
        private readonly FittedModel ofYoung;
        private readonly FittedModel ofMothers;

        public Schooling(ModelBuilder model, Settings settings)
        {
            (this.settings, profiles, clock) = (settings, Profiles.Of(model), model.Clock);
            (residents, years) = (profiles.Residents, profiles.Artifact.Derived(artifact => new GraduationYears(artifact)));
            weightsFrom = model.Settings("immigration", new ImmigrationSettings()).FromYear;
            (education, pathways) = (model.Provide(Social.Education), model.Provide(Pathways));
            (stream, ranks) = (model.Stream("education"), new(model, "adult education", settings.HouseholdLikeness));
            (graduation, graduated) = (model.Milestone("graduation", People.Table), model.Publish<Graduated>());
            (ofAdults, ofYoung) = (profiles.Models[ModelForms.AdultAttainment], profiles.Models[ModelForms.Attainment]);
            ofMothers = profiles.Models[ModelForms.MothersEducation];
            model.On<PersonDescribed>(Plan);
            model.EachYear(Pathway.GraduationMonth, 1, Award);
            model.Invariant("Degrees come in order", () => HouseholdInvariants.Failing(residents.People, person => !IsOutOfOrder(person)));
        }

        private void Plan(PersonDescribed described)
        {
            var (person, today) = (described.Person, clock.Today);
            var profile = profiles.Of(person, today);
            var draws = stream.For(residents.People.KeyOf(person));
            var (final, latest) = profile.Age < ModelForms.AdultAge ? (YoungAttainment(person, profile, ref draws), short.MaxValue)
                : described.Origin == Origin.Start ? CohortAttainment(person, profile)
                : (ImmigrantAttainment(person, profile), Pathway.SchoolYearOf(today));

            // One rank for all degrees: whoever is late with one is late with the next.
            var (born, rank) = (residents.BirthDate[person], draws.Uniform());
            var college = years.Of(final == EducationLevel.Associate ? final : EducationLevel.Bachelor, born, rank);
            pathways[person] = Pathway.Ordered(
                final, years.Of(EducationLevel.HighSchool, born, rank), college, years.Of(EducationLevel.Professional, born, rank), latest);
            education[person] = pathways[person].LevelIn(Pathway.SchoolYearOf(today));
        }

        private EducationLevel YoungAttainment(int person, Profile profile, ref Draws draws)
        {
            var (mother, rank) = (residents.Mother[person], draws.Uniform());
            profile.MotherEducation = mother == Table.None ? (EducationLevel)ofMothers.OutcomeAt(profile, rank) : pathways[mother].Final;
            return (EducationLevel)ofYoung.OutcomeAt(profile, draws.Uniform());
        }

        /// <summary>A starting adult takes the degrees that their birth cohort held in the survey's year.</summary>
        private (EducationLevel, int) CohortAttainment(int person, Profile profile)
        {
            var ageInSurvey = Math.Clamp(ofAdults.Year - residents.BirthDate[person].Year, ModelForms.AdultAge, byte.MaxValue);
            var final = (EducationLevel)ofAdults.OutcomeAt(profile with { Age = (byte)ageInSurvey }, ranks.Of(person));
            return (final, Math.Max(ofAdults.Year, Pathway.SchoolYearOf(clock.Today)));
        }

        private EducationLevel ImmigrantAttainment(int person, in Profile profile)
        {
            var chances = ofAdults.Chances(profile, stackalloc double[FittedModel.MostOutcomes]);
            for (var level = 0; !profile.BornInUs && clock.Today.Year >= weightsFrom && level < chances.Length; level++)
            {
                chances[level] *= settings.ImmigrantWeights.GetValueOrDefault((EducationLevel)level, 1);
            }

            return (EducationLevel)FittedModel.Quantile(chances, ranks.Of(person));
        }

        /// <summary>Emigrants go on studying, so that one who returns has skipped no degree.</summary>
        private void Award(Day today)
        {
            var year = today.Year;
            for (var person = 0; person < residents.People.Count; person++)
            {
                if (pathways[person].LevelIn(year) is var level && level > education[person] && residents.Presence[person] != Presence.Dead)
                {
                    education[person] = level;
                    if (residents.People.IsActive(person))
                    {
                        graduation.Record(person);
                        graduated.Raise(new(person));
                    }
                }
            }
        }

        private bool IsOutOfOrder(int person) => pathways[person] is var path && (education[person] > path.Final || path.Final switch
        {
            EducationLevel.Associate => path.CollegeYear - path.HighSchoolYear < Pathway.AssociateYears,
            EducationLevel.Bachelor => path.CollegeYear - path.HighSchoolYear < Pathway.BachelorYears,
            EducationLevel.Professional =>
                path.CollegeYear - path.HighSchoolYear < Pathway.BachelorYears || path.ProfessionalYear - path.CollegeYear < Pathway.ProfessionalYears,
            _ => false,
        });
    }
}
