using System.Runtime.InteropServices;
using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Joins the rows of PUMS files of any vintage into households.</summary>
internal sealed class PumsReader
{
    /// <summary>The survey records at most 20 people in a household.</summary>
    private const int LargestHousehold = 99;

    private readonly PumsFiles files;
    private readonly PumaMap map;
    private readonly int[] surveysByState;
    private readonly PumsPerson[] people;
    private readonly List<PumsHousehold> households = [];

    private PumsReader(PumsFiles files, PumaMap map)
    {
        (this.files, this.map, people) = (files, map, new PumsPerson[files.People.Count]);
        surveysByState = new int[States.Count];
        foreach (var (state, _, _) in files.People.Select(row => (row.Key.State, SurveyYear(row), files.PersonFiles[row.File].PeriodEnd)).Distinct())
        {
            surveysByState[(int)state]++;
        }
    }

    /// <summary>Reads a recipe's source. Files without relationships serve only to calibrate.</summary>
    public static PumsSample Of(BuildContext context, string source, bool needsRelationships = true) =>
        context.Shared(source, () => Read(context.Files(source), PumaMap.Of(context), needsRelationships, context.Note, context.Cancellation));

    /// <exception cref="InputException">A file, a row or a household is faulty.</exception>
    public static PumsSample Read(
        IReadOnlyList<string> paths, PumaMap map, bool needsRelationships = true, Action<string>? note = null, CancellationToken cancellation = default)
    {
        var files = PumsFiles.Read(paths, needsRelationships, cancellation);
        if (!files.People.Exists(row => row.Person.Weight > 0))
        {
            throw new InputException($"{string.Join(", ", paths.Take(3))}: there are no weighted person records for the 50 states or DC. "
                + "Give the person files (csv_pXX.zip); housing files alone are not enough.");
        }

        if (files.PuertoRicans > 0)
        {
            note?.Invoke($"Left out {files.PuertoRicans} people in Puerto Rico, which PopSim does not model.");
        }

        files.Sort();
        return new PumsReader(files, map).Join();
    }

    private static Relationship BySexes(Relationship relationship, bool sameSex) =>
        relationship.IsSpouse ? sameSex ? Relationship.SameSexSpouse : Relationship.OppositeSexSpouse
        : relationship.IsSpouseOrPartner ? sameSex ? Relationship.SameSexPartner : Relationship.OppositeSexPartner
        : relationship;

    private PumsSample Join()
    {
        var rows = CollectionsMarshal.AsSpan(files.People);
        var latestYear = 0;
        for (int start = 0, end = 0; start < rows.Length; start = end)
        {
            while (end < rows.Length && rows[end].Key == rows[start].Key)
            {
                end++;
            }

            Add(rows[start..end], start);
            latestYear = Math.Max(latestYear, rows[start].Key.Year);
        }

        return new PumsSample([.. households], people, latestYear);
    }

    private void Add(Span<PersonRow> members, int start)
    {
        CheckLines(members);
        var key = members[0].Key;
        var housing = files.Housing.GetValueOrDefault(key.Packed);
        var kind = files.PersonFiles[members[0].File].HasRelationships
            ? KindOf(members[0].Person.Traits.Relationship)
            : InferRelationships(members, housing);
        if (kind == DonorKind.Household)
        {
            MoveReferencePersonFirst(members);
        }

        if (members.Length > 1 && IndexOf(members, relationship => KindOf(relationship) != DonorKind.Household) is >= 0 and var resident)
        {
            throw files.Error(members[resident],
                $"this person lives in group quarters, but shares the serial number {key} with others. Correct the relationship.");
        }

        // Each survey's weights add up to the state's population, so pooled surveys share it equally.
        var surveys = surveysByState[(int)key.State];
        for (var i = 0; i < members.Length; i++)
        {
            var person = members[i].Person;
            var year = SurveyYear(members[i]);
            person.Weight /= surveys;
            person.Income *= (float)PumsCodes.To2020Dollars(year);
            person.FromMigrationPuma = members[i].IsPuma2020 ?? year >= PumsCodes.FirstYearOf2020Pumas ? 0 : person.FromMigrationPuma;
            person.Traits = person.Traits with { Relationship = BySexes(person.Traits.Relationship, person.Traits.Sex == members[0].Person.Traits.Sex) };
            people[start + i] = person;
        }

        var weight = kind == DonorKind.Household && housing.Weight > 0 ? housing.Weight / surveys : people[start].Weight;
        households.Add(new PumsHousehold(PlaceOf(members[0]), key.State, kind, weight, start, members.Length));
    }

    private static DonorKind KindOf(Relationship relationship) => relationship switch
    {
        Relationship.Institutionalized => DonorKind.Institutional,
        Relationship.Noninstitutionalized => DonorKind.Noninstitutional,
        _ => DonorKind.Household,
    };

    /// <summary>Without a relationship column, only group quarters and the spouse, who is nearly always on line 2, can be told.</summary>
    private static DonorKind InferRelationships(Span<PersonRow> members, HousingRow housing)
    {
        var kind = housing.Kind ?? (members[0].Key.IsGroupQuarters ? DonorKind.Noninstitutional : DonorKind.Household);
        ref var first = ref members[0].Person.Traits;
        if (kind != DonorKind.Household)
        {
            first = first with { Relationship = kind.Relationship };
        }
        else if (members is [_, var second, ..]
            && (housing.IsMarriedCouple ?? (first.MaritalStatus == MaritalStatus.Married && second.Person.Traits.MaritalStatus == MaritalStatus.Married)))
        {
            members[1].Person.Traits = second.Person.Traits with { Relationship = Relationship.OppositeSexSpouse };
        }

        return kind;
    }

    private static int IndexOf(ReadOnlySpan<PersonRow> members, Predicate<Relationship> match)
    {
        for (var i = 0; i < members.Length; i++)
        {
            if (match(members[i].Person.Traits.Relationship))
            {
                return i;
            }
        }

        return -1;
    }

    private void CheckLines(ReadOnlySpan<PersonRow> members)
    {
        for (var i = 1; i < members.Length; i++)
        {
            if (members[i].Order > 0 && members[i].Order == members[i - 1].Order)
            {
                throw files.Error(members[i], $"person {members[i].Order} of household {members[i].Key} is also at {files.Where(members[i - 1])}. "
                    + "Give each file once, and do not combine a five-year file with a year inside it.");
            }
        }

        if (members.Length > LargestHousehold)
        {
            throw files.Error(members[0], $"household {members[0].Key} has {members.Length} people, and the limit is {LargestHousehold}. Check SERIALNO.");
        }
    }

    private void MoveReferencePersonFirst(Span<PersonRow> members)
    {
        var head = IndexOf(members, relationship => relationship == Relationship.ReferencePerson);
        if (head < 0)
        {
            throw files.Error(members[0],
                $"household {members[0].Key} has no reference person. Filter whole households, not people, or restore the missing row.");
        }

        if (IndexOf(members[(head + 1)..], relationship => relationship == Relationship.ReferencePerson) is >= 0 and var other)
        {
            throw files.Error(members[head + 1 + other],
                $"household {members[0].Key} has a second reference person. Correct the relationship, or remove the repeated row.");
        }

        (members[0], members[head]) = (members[head], members[0]);
    }

    private int PlaceOf(in PersonRow row)
    {
        var is2020 = row.IsPuma2020 ?? SurveyYear(row) >= PumsCodes.FirstYearOf2020Pumas;
        return map.Locate(row.Key, row.Puma, is2020) is >= 0 and var place
            ? place
            : throw files.Error(row, $"{row.Key.State.Name()} has no PUMA {row.Puma} among those of {(is2020 ? 2020 : 2010)}, which the "
                + $"{SurveyYear(row)} survey uses. Correct the PUMA or the state.");
    }

    /// <summary>A five-year file has the dollars and the PUMAs of its last year.</summary>
    private int SurveyYear(in PersonRow row) => files.PersonFiles[row.File].PeriodEnd ?? row.Key.Year;
}
