using PopSim.Engine;

namespace PopSim.Components;

/// <summary>Works out who goes along when someone leaves a household.</summary>
internal static class Party
{
    /// <summary>A buffer of this size holds any real family. Should one be larger, the rest stay behind.</summary>
    public const int Largest = 48;

    /// <summary>The leader, a partner who lives there, and the minors in their care.</summary>
    public static ReadOnlySpan<int> Family(this Residents residents, int leader, Day day, Span<int> buffer)
    {
        buffer[0] = leader;
        buffer[1] = residents.Partner[leader];
        var together = !residents.InGroupQuarters(leader) && residents.LivesIn(buffer[1], residents.Household[leader]);
        return residents.WithWards(buffer, together ? 2 : 1, takesShared: true, day);
    }

    /// <summary>The leader and the minors in their care, without any partner.</summary>
    /// <param name="residents">The population.</param>
    /// <param name="leader">Who leaves.</param>
    /// <param name="takesShared">Whether children go too when their other guardian stays.</param>
    /// <param name="day">Today.</param>
    /// <param name="buffer">Room for the result.</param>
    public static ReadOnlySpan<int> Alone(this Residents residents, int leader, bool takesShared, Day day, Span<int> buffer)
    {
        buffer[0] = leader;
        return residents.WithWards(buffer, 1, takesShared, day);
    }

    /// <summary>Everyone in an ordinary household, the reference person first.</summary>
    public static ReadOnlySpan<int> Everyone(this Residents residents, int household, Span<int> buffer)
    {
        var members = residents.Size[household] <= buffer.Length ? buffer : new int[residents.Size[household]];
        var count = 1;
        members[0] = residents.Reference[household];
        foreach (var member in residents.Members(household))
        {
            if (member != members[0])
            {
                members[count++] = member;
            }
        }

        return members[..count];
    }

    private static ReadOnlySpan<int> WithWards(this Residents residents, Span<int> party, int count, bool takesShared, Day day)
    {
        var household = residents.Household[party[0]];
        if (residents.InGroupQuarters(party[0]) || residents.Size[household] == count)
        {
            return party[..count];
        }

        // Wards join the list as it is walked, so a teenage mother brings her own baby.
        for (var i = 0; i < count; i++)
        {
            foreach (var member in residents.Members(household))
            {
                var (first, second) = (residents.Guardian1[member], residents.Guardian2[member]);
                if ((first == party[i] || second == party[i]) && count < party.Length && residents.IsMinor(member, day) && !party[..count].Contains(member)
                    && residents.Partner[member] == Table.None && (takesShared || !residents.LivesIn(first == party[i] ? second : first, household)))
                {
                    party[count++] = member;
                }
            }
        }

        return party[..count];
    }
}
