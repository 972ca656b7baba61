using System.Runtime.InteropServices;
using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>What a housing file adds to a household.</summary>
/// <param name="Weight">WGTP, which is 0 in group quarters.</param>
/// <param name="Kind">From TYPE or TYPEHUGQ, if the file has one.</param>
/// <param name="IsMarriedCouple">From HHT, if the file has it.</param>
internal readonly record struct HousingRow(float Weight, DonorKind? Kind, bool? IsMarriedCouple);

/// <summary>One person table.</summary>
/// <param name="Name">Names it in messages.</param>
/// <param name="HasRelationships">Whether it has RELP or RELSHIPP.</param>
/// <param name="PeriodEnd">The last year of a five-year file, or null.</param>
internal sealed record PersonFile(string Name, bool HasRelationships, int? PeriodEnd);

/// <summary>The rows of a set of person and housing files, before they are joined.</summary>
internal sealed class PumsFiles
{
    private const int PeriodYears = 5;

    public List<PersonFile> PersonFiles { get; } = [];

    public List<PersonRow> People { get; } = [];

    public Dictionary<long, HousingRow> Housing { get; } = [];

    public int PuertoRicans { get; private set; }

    public static PumsFiles Read(IEnumerable<string> paths, bool needsRelationships, CancellationToken cancellation)
    {
        var files = new PumsFiles();
        foreach (var rows in PumsRows.OpenAll(paths))
        {
            if (rows.Find("WGTP") >= 0 && rows.Find("PWGTP", "AGEP", "SPORDER") < 0)
            {
                files.AddHousing(rows, cancellation);
            }
            else
            {
                files.AddPeople(rows, needsRelationships, cancellation);
            }
        }

        return files;
    }

    /// <summary>Orders people by household and line number, so that nothing depends on the order of files or rows.</summary>
    public void Sort()
    {
        static int Compare(PersonRow a, PersonRow b) => (a.Key.Packed, a.Order, a.File, a.Row).CompareTo((b.Key.Packed, b.Order, b.File, b.Row));

        var people = CollectionsMarshal.AsSpan(People);
        for (var i = 1; i < people.Length; i++)
        {
            if (Compare(people[i - 1], people[i]) > 0)
            {
                people.Sort(Compare);
                return;
            }
        }
    }

    public InputException Error(in PersonRow row, string problem) => new($"{Where(row)}: {problem}");

    public string Where(in PersonRow row) => $"{PersonFiles[row.File].Name}, row {row.Row}";

    private static HousingRow ReadHousing(PumsRows rows, int weight, int type, int family) => new(
        rows.Number(weight) is >= 0 and <= 1e9 and var given ? (float)given : throw rows.Error(weight, "is not a weight of 0 or more. Correct the cell."),
        rows.Int(type, 0) switch
        {
            0 => null,
            >= 1 and <= 3 and var code => (DonorKind)(code - 1),
            _ => throw rows.Error(type, "is an unknown code. The codes run from 1 to 3."),
        },
        family < 0 ? null : rows.Int(family, 0) == 1);

    private void AddHousing(PumsRows rows, CancellationToken cancellation)
    {
        var unit = new UnitColumns(rows);
        int weight = rows.Column("WGTP"), type = rows.Find("TYPEHUGQ", "TYPE"), family = rows.Find("HHT");
        while (rows.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            if (unit.Key() is { } key && !Housing.TryAdd(key.Packed, ReadHousing(rows, weight, type, family)))
            {
                throw new InputException($"{rows.Name}, row {rows.Row}: housing unit {key} appears twice. Give each file once.");
            }
        }
    }

    private void AddPeople(PumsRows rows, bool needsRelationships, CancellationToken cancellation)
    {
        var columns = new PersonColumns(rows, needsRelationships);

        // A person file that was merged with its housing file carries the household's weight on every row.
        int weight = rows.Find("WGTP"), type = rows.Find("TYPEHUGQ", "TYPE"), family = rows.Find("HHT");
        var years = new HashSet<int>();
        while (rows.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            if (columns.Read() is not { } row)
            {
                PuertoRicans++;
                continue;
            }

            row.File = PersonFiles.Count;
            People.Add(row);
            years.Add(row.Key.Year);
            if (!double.IsNaN(rows.Number(weight)))
            {
                Housing[row.Key.Packed] = ReadHousing(rows, weight, type, family);
            }
        }

        var isPeriod = years.Count == PeriodYears && years.Max() - years.Min() == PeriodYears - 1;
        PersonFiles.Add(new PersonFile(rows.Name, columns.HasRelationships, isPeriod ? years.Max() : null));
    }
}
