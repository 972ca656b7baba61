using System.Runtime.CompilerServices;
using PopSim.Components;
using PopSim.Engine;

namespace PopSim.Observers;

/// <summary>The residents of a <see cref="Frame"/>, sorted by household and then by row.</summary>
internal sealed class HouseholdMembers : IDisposable
{
    private readonly Scratch<int> starts = new();
    private readonly Scratch<int> people = new();
    private int count;

    /// <summary>Every resident. Those who live together are adjacent.</summary>
    public ReadOnlySpan<int> All => people.Array.AsSpan(0, count);

    public ReadOnlySpan<int> this[int household] => people.Array.AsSpan(starts.Array[household]..starts.Array[household + 1]);

    /// <summary>A random member other than the person, or <see cref="Table.None"/>.</summary>
    /// <param name="members">The household.</param>
    /// <param name="person">Who is left out.</param>
    /// <param name="taxIds">By row of people, to choose among holders of an SSN; empty to choose among all.</param>
    /// <param name="draws">The randomness.</param>
    public static int PickOther(ReadOnlySpan<int> members, int person, ReadOnlySpan<int> taxIds, ref Draws draws)
    {
        // A few tries settle it in a facility of thousands, where counting the candidates for each resident would not do.
        const int Tries = 8;
        for (var i = 0; i < Tries && members.Length > 2; i++)
        {
            if (members[draws.Below(members.Length)] is var member && IsCandidate(member, person, taxIds))
            {
                return member;
            }
        }

        var (picked, candidates) = (Table.None, 0);
        foreach (var member in members)
        {
            if (IsCandidate(member, person, taxIds) && (candidates++ == 0 || draws.Below(candidates) == 0))
            {
                picked = member;
            }
        }

        return picked;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rebuild(Frame frame)
    {
        // A counting sort. Each household's count goes two places on, so that filling leaves its start in its own place.
        var next = starts.Take(frame.HouseholdCount + 2);
        next.Clear();
        for (var person = 0; person < frame.PeopleCount; person++)
        {
            if (frame.IsResident(person))
            {
                next[frame.Household[person] + 2]++;
            }
        }

        for (var i = 1; i < next.Length; i++)
        {
            next[i] += next[i - 1];
        }

        count = next[^1];
        var sorted = people.Take(count);
        for (var person = 0; person < frame.PeopleCount; person++)
        {
            if (frame.IsResident(person))
            {
                sorted[next[frame.Household[person] + 1]++] = person;
            }
        }
    }

    public void Dispose()
    {
        starts.Dispose();
        people.Dispose();
    }

    private static bool IsCandidate(int member, int person, ReadOnlySpan<int> taxIds) =>
        member != person && (taxIds.IsEmpty || TaxIds.IsSsn(taxIds[member]));
}
