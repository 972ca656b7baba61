using System.Runtime.InteropServices;
using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Observers;

/// <summary>Gives each dependant at most one claimant: a guardian who files, or else a relative in the household who does.</summary>
internal sealed class DependentClaims : IDisposable
{
    private readonly Frame frame;
    private readonly TaxYear taxYear;
    private readonly DependentRules rules;
    private readonly List<TaxReturn> returns;
    private readonly KeyedDraws random;
    private readonly Day yearEnd;
    private readonly Scratch<int> returnOf = new();
    private readonly Scratch<Standing> standings = new();

    public DependentClaims(Frame frame, TaxYear taxYear, DependentRules rules, List<TaxReturn> returns, KeyedDraws random, Day yearEnd)
    {
        (this.frame, this.taxYear, this.rules, this.returns, this.random, this.yearEnd) = (frame, taxYear, rules, returns, random, yearEnd);
        returnOf.Take(frame.PeopleCount).Fill(Table.None);
        standings.Take(frame.PeopleCount).Clear();
    }

    private enum Standing : byte
    {
        Open,
        Excluded,
        Claimed,
    }

    /// <summary>Rules a person out, as someone who lives with a spouse is.</summary>
    public void Exclude(int person) => standings.Array[person] = Standing.Excluded;

    /// <summary>Adds the dependants to the returns, once all are filed.</summary>
    public void Claim()
    {
        var filed = CollectionsMarshal.AsSpan(returns);
        for (var i = 0; i < filed.Length; i++)
        {
            returnOf.Array[filed[i].Filer] = returnOf.Array[filed[i].Spouse == Table.None ? filed[i].Filer : filed[i].Spouse] = i;
        }

        // Guardians come first everywhere, so that a relative's claim is never made by someone whom a guardian then claims.
        foreach (var byGuardian in (ReadOnlySpan<bool>)[true, false])
        {
            foreach (var person in frame.Members.All)
            {
                if (standings.Array[person] != Standing.Open || !Qualifies(person))
                {
                    continue;
                }

                var draws = random.For(person);
                if ((byGuardian ? FilingGuardian(person, ref draws) : FilingRelative(person, ref draws)) is not Table.None and var claim)
                {
                    filed[claim].Claim(person, ref draws);
                    standings.Array[person] = Standing.Claimed;
                }
            }
        }
    }

    public void Dispose()
    {
        returnOf.Dispose();
        standings.Dispose();
    }

    private static bool IsFamily(Relationship relationship) =>
        relationship is not (Relationship.Roommate or Relationship.OtherNonrelative or >= Relationship.Institutionalized);

    private bool Qualifies(int person)
    {
        // Rows past the year's wages are people born or arrived since it ended.
        if (person >= taxYear.Wages.Length)
        {
            return false;
        }

        var (age, wages) = (frame.Age(person, yearEnd), taxYear.Wages[person]);
        return age < rules.ChildAgeLimit || wages < rules.WageLimit
            || (age < rules.StudentAgeLimit && wages < rules.StudentWageLimit && frame.HousingType[frame.Household[person]] == HousingType.College);
    }

    private int FilingGuardian(int person, ref Draws draws)
    {
        int first = ReturnOf(frame.Guardian1[person]), second = ReturnOf(frame.Guardian2[person]);
        return first == Table.None || (second != Table.None && draws.Chance(0.5)) ? second : first;
    }

    private int FilingRelative(int person, ref Draws draws)
    {
        // Someone who claims others is not claimed in turn, which also keeps two people from claiming each other.
        if (!IsFamily(frame.Relationship[person]) || (ReturnOf(person) is not Table.None and var own && returns[own].Claimed > 0))
        {
            return Table.None;
        }

        var (picked, candidates) = (Table.None, 0);
        foreach (var member in frame.Members[frame.Household[person]])
        {
            if (member != person && ReturnOf(member) != Table.None && IsFamily(frame.Relationship[member])
                && standings.Array[member] != Standing.Claimed && draws.Below(++candidates) == 0)
            {
                picked = ReturnOf(member);
            }
        }

        return picked;
    }

    private int ReturnOf(int person) => person == Table.None ? Table.None : returnOf.Array[person];
}
