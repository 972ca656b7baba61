using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>Moves with a cause: leaving home, returning to it, and an old parent joining a child. Partners and children come along.</summary>
public sealed class FamilyMoves : Component
{
    /// <inheritdoc/>
    protected override void Setup(ModelBuilder model) => _ = new Moves(model);

    private sealed class Moves
    {
        private const int OlderAge = 35;
        private const int YoungestHost = 25;
        private const int SharingAttempts = 24;
        private const int HousemateAgeGap = 10;
        private const int LargestSharedHome = 3;

        private readonly Residents residents;
        private readonly Housing housing;
        private readonly HomeFinder homes;
        private readonly FamilyMoveSettings settings;
        private readonly RandomStream stream;
        private readonly AgeSexRates leaving;
        private readonly AgeSexRates returning;
        private readonly AgeSexRates joining;

        public Moves(ModelBuilder model)
        {
            (residents, housing, homes) = (Residents.Of(model), Housing.Of(model), HomeFinder.Of(model));
            settings = model.Settings("family_moves", new FamilyMoveSettings());
            stream = model.Stream("leaving home");
            (leaving, returning, joining) = (Scaled(settings.LeaveHomeRates), Scaled(settings.ReturnHomeRates), Scaled(settings.JoinChildRates));
            model.Hazard("leave_home", People.Table, leaving.Maximum * Math.Max(1, settings.NonrelativeRisk), LeavingRate, Leave);
            model.Hazard("return_home", People.Table, returning.Maximum, ReturningRate, Return);
            model.Hazard("join_child", People.Table, joining.Maximum, JoiningRate, JoinChild);
        }

        private AgeSexRates Scaled(IReadOnlyDictionary<int, Rate> fromAge) => new(fromAge.ToDictionary(band => band.Key, band => band.Value * settings.Multiplier));

        private Rate LeavingRate(int person, Day day) => residents.Relationship[person] is > Relationship.SameSexPartner and < Relationship.Institutionalized and var label
            && !residents.IsMinor(person, day)
            ? leaving[residents.Age(person, day), residents.Sex[person]] * (label.IsRelative() ? 1 : settings.NonrelativeRisk)
            : default;

        private void Leave(int person, Day day)
        {
            var draws = stream.For(residents.People.KeyOf(person), day);
            var party = residents.Family(person, day, stackalloc int[Party.Largest]);
            var place = homes.DestinationOf(person, ref draws);
            var shares = party.Length == 1 && draws.Chance(residents.Age(person, day) < OlderAge ? settings.YoungSharingProbability : settings.OlderSharingProbability);
            if (shares && SharedHome(person, place, ref draws) is not Table.None and var household)
            {
                housing.Move(party, household, Relationship.Roommate);
            }
            else
            {
                homes.Found(party, place);
            }
        }

        /// <summary>A small household headed by a single person of about the same age, with no children.</summary>
        private int SharedHome(int person, int place, ref Draws draws)
        {
            for (var attempt = 0; attempt < SharingAttempts; attempt++)
            {
                var household = homes.HouseholdNear(place, residents.Household[person], ref draws);
                if (household != Table.None && residents.Size[household] <= LargestSharedHome && residents.Reference[household] is var head
                    && Math.Abs(residents.BirthDate[head].YearsSince(residents.BirthDate[person])) < HousemateAgeGap
                    && residents.Partner[head] == Table.None && residents.YoungestChild[head] == Table.None)
                {
                    return household;
                }
            }

            return Table.None;
        }

        private Rate ReturningRate(int person, Day day) =>
            residents.Partner[person] == Table.None && residents.Relationship[person] is Relationship.ReferencePerson or Relationship.Roommate
            && residents.ParentElsewhere(person) != Table.None
            ? returning[residents.Age(person, day), residents.Sex[person]]
            : default;

        private void Return(int person, Day day)
        {
            var parent = residents.ParentElsewhere(person);
            housing.Move(residents.Family(person, day, stackalloc int[Party.Largest]), residents.Household[parent], RelationshipRules.OfWardOf(residents.Relationship[parent]));
        }

        private Rate JoiningRate(int person, Day day) =>
            joining[residents.Age(person, day), residents.Sex[person]] is { EventsPerYear: > 0 } rate
            && residents.Relationship[person] == Relationship.ReferencePerson && residents.Partner[person] == Table.None && residents.Size[residents.Household[person]] == 1
            && residents.YoungestChild[person] is var child && residents.IsHoused(child) && residents.Age(child, day) >= YoungestHost
            ? rate
            : default;

        private void JoinChild(int person, Day day) => housing.Move([person], residents.Household[residents.YoungestChild[person]], Relationship.OtherRelative);
    }
}
