using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Datasets;

/// <summary>Counts children and students a second time, at the address of a guardian who lives elsewhere.</summary>
internal sealed class GuardianDuplicates(RecordBlock block)
{
    private const int NoRow = -1;
    private const int NearbyRows = 6;

    private readonly Dictionary<long, int> guardianRows = [];
    private readonly RecordColumn people = block["simulant_id"];
    private readonly RecordColumn households = block["household_id"];
    private readonly RecordColumn ages = block["age"];
    private readonly RecordColumn housing = block["housing_type"];
    private readonly RecordColumn relationships = block["relationship_to_reference_person"];
    private readonly RecordColumn[] guardians = [block["guardian_1"], block["guardian_2"]];
    private readonly RecordColumn[] whereabouts =
        [block["household_id"], block["housing_type"], block["address_id"], .. StandardColumns.Address.Select(column => block[column.Name])];

    /// <summary>Adds the duplicates to the part, and tallies them.</summary>
    public void Add(GuardianDuplication settings, NoisePart part)
    {
        var (children, students) = (new List<int>(), new List<int>());
        for (var row = 0; row < block.Count; row++)
        {
            var group = (housing.NumberOrNull(row), ages.NumberOrNull(row)) switch
            {
                ((long)HousingType.Household, < 18) => children,
                ((long)HousingType.College, < 24) => students,
                _ => null,
            };
            group?.Add(row);
        }

        var (childrenAway, studentsAway) = (children.FindAll(NoteGuardiansAway), students.FindAll(NoteGuardiansAway));
        for (var row = 0; row < block.Count; row++)
        {
            if (guardianRows.ContainsKey(people.Number(row)))
            {
                guardianRows[people.Number(row)] = row;
            }
        }

        Duplicate(children, childrenAway, "in_households_under_18", settings.RowProbabilityInHouseholdsUnder_18, part);
        Duplicate(students, studentsAway, "in_college_group_quarters_under_24", settings.RowProbabilityInCollegeGroupQuartersUnder_24, part);
    }

    /// <summary>Most guardians are in a nearby row of the same household. Ruling those out keeps the index of the others small.</summary>
    private bool NoteGuardiansAway(int row)
    {
        var any = false;
        foreach (var guardian in guardians)
        {
            var atHome = guardian.IsNull(row);
            for (var other = Math.Max(0, row - NearbyRows); !atHome && other < Math.Min(block.Count, row + NearbyRows); other++)
            {
                atHome = people.Number(other) == guardian.Number(row) && households.Number(other) == households.Number(row);
            }

            if (!atHome)
            {
                (guardianRows[guardian.Number(row)], any) = (NoRow, true);
            }
        }

        return any;
    }

    private void Duplicate(List<int> group, List<int> candidates, string groupName, double asked, NoisePart part)
    {
        var eligible = new List<(int Row, int First, int Second)>();
        foreach (var row in candidates)
        {
            var (first, second) = (GuardianElsewhere(row, guardians[0]), GuardianElsewhere(row, guardians[1]));
            if (first != NoRow || second != NoRow)
            {
                eligible.Add((row, first == NoRow ? second : first, second == NoRow ? first : second));
            }
        }

        var stream = part.Stream(RowNoise.DuplicateWithGuardian);
        var chance = asked * group.Count / Math.Max(1, eligible.Count);
        var made = 0;
        foreach (var (row, first, second) in eligible)
        {
            var draws = new Draws(stream + block.Key(row));
            if (draws.Chance(chance))
            {
                MoveIn(part.Duplicate(row, RecordIds.GuardianCopy), guardian: draws.Chance(0.5) ? first : second);

                // The rate is that of the dependant's own state, although the duplicate belongs to the guardian's.
                made += part.IsWanted(row) ? 1 : 0;
            }
        }

        var type = $"{RowNoise.DuplicateWithGuardian}.{groupName}";
        part.Tally(new(null, type, asked, group.Count(part.IsWanted), eligible.Count(each => part.IsWanted(each.Row)), made, made));
    }

    private int GuardianElsewhere(int row, RecordColumn guardian) =>
        guardianRows.GetValueOrDefault(guardian.Number(row), NoRow) is not NoRow and var found && households.Number(found) != households.Number(row)
            ? found
            : NoRow;

    private void MoveIn(int copy, int guardian)
    {
        Array.ForEach(whereabouts, column => column.Copy(guardian, copy));
        if (housing.Number(guardian) == (long)HousingType.Household)
        {
            relationships.Set(copy, (long)Relationship.OtherRelative);
        }
        else
        {
            relationships.Copy(guardian, copy);
        }
    }
}
