using System.ComponentModel;
using PopSim.Artifacts;
using PopSim.Engine;
using Component = PopSim.Engine.Component;

namespace PopSim.Components;

/// <summary>
/// Who has a job or wants one. Each person has a rank from 0 to 1, and takes part while it is under the chance that a logit gives them.
/// The rank is drawn again only now and then, so the status lasts, and every group still has exactly its fitted share.
/// </summary>
public sealed class LaborForce : Component
{
    private static readonly ColumnKey<Attachment> Attachments = new(People.Table, "labor_force_attachment");

    /// <summary>The period after that in which the person next enters an age group, counted from the first day.</summary>
    private static readonly ColumnKey<ushort> ReviewPeriods = new(People.Table, "labor_force_review");

    /// <inheritdoc/>
    protected override void Setup(ModelBuilder model) => _ = new Participation(model, model.Settings("labor_force", new Settings()));

    private sealed record Settings
    {
        [Description("The rate at which a person's attachment to work is drawn afresh. The lower it is, the longer a status lasts.")]
        public Rate TurnoverRate { get; init; } = Rate.PerYear(0.3);
    }

    /// <summary>A person's rank and chance, in 65,535ths. The chance is kept, so that a new rank needs no new look at the logit.</summary>
    private record struct Attachment(ushort Rank, ushort Chance);

    private sealed class Participation
    {
        /// <summary>Birthdays are looked for this many days apart, whatever the length of a step.</summary>
        private const int ReviewDays = 28;

        private readonly Profiles profiles;
        private readonly Residents residents;
        private readonly Clock clock;
        private readonly FittedModel fitted;
        private readonly RandomStream stream;
        private readonly Column<bool> inLaborForce;
        private readonly Column<Attachment> attachments;
        private readonly Column<ushort> reviewPeriods;
        private readonly Column<int> employer;
        private readonly Publisher<LaborSupplyDecided> decided;

        public Participation(ModelBuilder model, Settings settings)
        {
            (profiles, clock, stream) = (Profiles.Of(model), model.Clock, model.Stream("labor force"));
            (residents, fitted) = (profiles.Residents, profiles.Models[ModelForms.Participation]);
            model.Need(Social.Education);
            (inLaborForce, attachments, reviewPeriods) =
                (model.Provide(LaborSupply.InLaborForce), model.Provide(Attachments), model.Provide(ReviewPeriods));
            (employer, decided) = (model.Need(People.Employer), model.Publish<LaborSupplyDecided>());
            var turnover = settings.TurnoverRate;
            model.Hazard("labor_force_turnover", People.Table, turnover, (person, day) => IsOfAge(person, day) ? turnover : default, (person, _) =>
            {
                DrawRank(person);
                Settle(person);
            });
            model.On<PersonAdded>(added => Begin(added.Person));
            model.On<PersonReturned>(returned => Begin(returned.Person));
            model.On<Graduated>(graduated => Review(graduated.Person));
            model.On<PersonMoved>(AfterMove);

            // A job that was not sought, such as on enlisting, still counts.
            model.On<JobChanged>(changed => inLaborForce[changed.Person] |= HasJob(changed.Person));
            model.EachMorning(ReviewBirthdays);
            model.Invariant("Everyone with a job is in the labor force", () =>
                HouseholdInvariants.Failing(residents.People, person => inLaborForce[person] || !HasJob(person)));
        }

        private bool HasJob(int person) => employer[person] != EmployerDirectory.NoEmployer;

        private bool IsOfAge(int person, Day day) => residents.Age(person, day) >= ModelForms.WorkingAge;

        private void DrawRank(int person) =>
            attachments[person].Rank = (ushort)stream.For(residents.People.KeyOf(person), clock.Today).Below(ushort.MaxValue);

        private void Begin(int person)
        {
            DrawRank(person);
            BookReview(person);
            Assess(person);
            inLaborForce[person] = attachments[person].Rank < attachments[person].Chance;
            decided.Raise(new(person, IsNew: true));
        }

        private void Assess(int person) => attachments[person].Chance = (ushort)(ushort.MaxValue * ChanceOf(person));

        private double ChanceOf(int person) => !IsOfAge(person, clock.Today) ? 0 : residents.Relationship[person] switch
        {
            Relationship.Institutionalized => 0,
            Relationship.Noninstitutionalized when residents.HousingType[residents.Household[person]] == HousingType.Military => 1,
            _ => fitted.Chance(profiles.Of(person, clock.Today)),
        };

        private void Review(int person, bool cameOfAge = false)
        {
            Assess(person);
            Settle(person, cameOfAge);
        }

        private void Settle(int person, bool cameOfAge = false)
        {
            var before = inLaborForce[person];
            inLaborForce[person] = attachments[person].Rank < attachments[person].Chance;
            if (inLaborForce[person] != before || cameOfAge)
            {
                decided.Raise(new(person, IsNew: false));
            }
        }

        private void AfterMove(PersonMoved moved)
        {
            var (person, from) = (moved.Person, residents.Area.StateOf(moved.FromPlace));
            if (residents.InGroupQuarters(person) || residents.HousingType[moved.FromHousehold] != HousingType.Household
                || Factors.DivisionOf(from) != Factors.DivisionOf(residents.StateOf(person)))
            {
                Review(person);
            }
        }

        /// <summary>Books the first period that starts after the birthday on which the person's age group changes.</summary>
        private void BookReview(int person)
        {
            var (ages, age) = (ModelForms.ParticipationAges, residents.Age(person, clock.Today));
            var next = Array.BinarySearch(ages, age + 1) is var found && found >= 0 ? found : ~found;
            reviewPeriods[person] = next == ages.Length ? default
                : (ushort)(((Day.From(residents.BirthDate[person].ToDateOnly().AddYears(ages[next])) - clock.Start) / ReviewDays) + 1);
        }

        private void ReviewBirthdays(Day today)
        {
            var (period, dayOfPeriod) = Math.DivRem(today - clock.Start, ReviewDays);
            if (dayOfPeriod != 0 || period == 0)
            {
                return;
            }

            for (var from = 0; reviewPeriods.Values[from..].IndexOf((ushort)period) is >= 0 and var offset; from += offset + 1)
            {
                if (from + offset is var person && residents.People.IsActive(person))
                {
                    BookReview(person);
                    Review(person, cameOfAge: residents.Age(person, today) == Residents.AdultAge);
                }
            }
        }
    }
}
