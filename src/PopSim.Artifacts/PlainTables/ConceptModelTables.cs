using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>The column names and spellings of the tables that IHME publishes with its concept model.</summary>
internal static class ConceptModelTables
{
    private static readonly (string Table, string Column, string Theirs)[] Columns =
    [
        ("household_moves", "rate", "household_domestic_migration_rate"),
        ("individual_moves", "gq_rate", "gq_person_migration_rate"),
        ("individual_moves", "new_household_rate", "new_household_migration_rate"),
        ("individual_moves", "join_rate", "non_reference_person_migration_rate"),
        ("household_emigration", "rate", "household_emigration_rate"),
        ("gq_emigration", "rate", "gq_person_emigration_rate"),
        ("person_emigration", "rate", "non_reference_person_emigration_rate"),
        ("income", "sigma", "s"),
        ("income", "median", "scale"),
        ("join_relationships", "share", "proportion"),
        ("gq_move_kinds", "institutional_share", "proportion"),
    ];

    public static IReadOnlyDictionary<string, Relationship> Relationships { get; } = new Dictionary<string, Relationship>(StringComparer.OrdinalIgnoreCase)
    {
        ["Opp-sex spouse"] = Relationship.OppositeSexSpouse,
        ["Opp-sex partner"] = Relationship.OppositeSexPartner,
        ["Institutionalized GQ pop"] = Relationship.Institutionalized,
        ["Noninstitutionalized GQ pop"] = Relationship.Noninstitutionalized,
    };

    public static IEnumerable<string> NamesOf(string table, string column) =>
        Columns.Where(entry => entry.Table == table && entry.Column == column).Select(entry => entry.Theirs);

    /// <summary>The table that a file stands for, if it is one of IHME's. May read its first row.</summary>
    public static string? Recognise(DelimitedFile file)
    {
        if (!file.Has("proportion"))
        {
            return Array.Find(Columns, entry => file.Has(entry.Theirs)).Table;
        }

        var relationship = file.Find("relationship");
        return relationship < 0 || !file.Read() ? null
            : CategoryCells.Relationship(file, relationship) >= Relationship.Institutionalized ? "gq_move_kinds"
            : "join_relationships";
    }

    /// <summary>IHME gives both kinds of group quarters a row, where PopSim needs only the institutional share.</summary>
    public static bool HasSurplusRows(DelimitedFile file, string table) => table == "gq_move_kinds" && file.Has("relationship");

    /// <summary>Tells whether to keep the current row.</summary>
    public static Func<bool> RowFilter(DelimitedFile file, string table)
    {
        var relationship = HasSurplusRows(file, table) ? file.Find("relationship") : -1;
        return () => relationship < 0 || CategoryCells.Relationship(file, relationship) == Relationship.Institutionalized;
    }
}
