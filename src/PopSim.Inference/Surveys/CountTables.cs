using PopSim.Engine;

namespace PopSim.Inference;

/// <summary>Gathers the rows of tables of counts, and refuses any that would count the same people twice.</summary>
internal sealed class CountTables
{
    private readonly Dictionary<(string Origin, int SurveyYear, Cell Cell, string Sex), SurveyRow> rows = [];
    private readonly Dictionary<string, Country> origins = new(StringComparer.OrdinalIgnoreCase);

    public void Add(DelimitedFile file, CancellationToken cancellation)
    {
        var columns = new TableColumns(file);
        var before = rows.Count;
        while (file.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            if (columns.Read() is not { } row)
            {
                continue;
            }

            origins.TryAdd(row.Origin.Name, row.Origin);
            row = row with { Origin = origins[row.Origin.Name] };
            var key = (row.Origin.Name, row.Observation.SurveyYear, row.Observation.Cell, columns.Sex);
            if (!rows.TryAdd(key, row))
            {
                throw row.Error(
                    $"a duplicate cell: {rows[key].Place} has the same origin, survey year, entry years and ages. Add them up, or remove one.");
            }
        }

        if (rows.Count == before)
        {
            throw new InputException($"{file.Name}: the table has no counts under its header. Give a table with rows.");
        }
    }

    /// <summary>Every row with its cell coded. The rows of one cell, such as its two sexes or its ages past 90, are still to be added up.</summary>
    public IEnumerable<SurveyRow> Rows()
    {
        foreach (var survey in rows.GroupBy(entry => (entry.Key.Origin, entry.Key.SurveyYear), entry => (entry.Key.Sex, Row: entry.Value)))
        {
            CheckSexes([.. survey]);

            // A band such as ages 90 to 94 ends inside the top code, so the bands beyond it must join it.
            var cells = survey.Select(entry => entry.Row.Observation.Cell).ToList();
            var oldBands = cells.FindAll(cell => cell is { AgeFrom: < Lattice.TopAge, AgeTo: >= Lattice.TopAge });
            var earlyBands = cells.FindAll(cell => cell is { EntryFrom: <= Lattice.FirstEntryYear, EntryTo: > Lattice.FirstEntryYear });
            foreach (var (_, row) in survey)
            {
                var (entryFrom, entryTo, ageFrom, ageTo) = row.Observation.Cell;
                var joinedFrom = oldBands.Where(band => band.AgeTo < ageFrom && band.EntryFrom == entryFrom).Min(band => (int?)band.AgeFrom);
                var joinedTo = earlyBands.Where(band => band.EntryFrom > entryTo && band.AgeFrom == ageFrom).Max(band => (int?)band.EntryTo);
                var cell = Cell.Coded(survey.Key.SurveyYear, entryFrom, joinedTo ?? entryTo, joinedFrom ?? ageFrom, ageTo);
                yield return row with { Observation = row.Observation with { Cell = cell } };
            }
        }
    }

    private static void CheckSexes(List<(string Sex, SurveyRow Row)> survey)
    {
        var sexes = survey.Select(entry => entry.Sex).Distinct().ToList();
        if (sexes.Count > 1 && sexes.Contains(""))
        {
            throw survey.Find(entry => entry.Sex == "")
                .Row.Error("this row is for both sexes, and others of its survey are for one. Keep the totals or the parts.");
        }

        var published = survey.Where(entry => !entry.Row.Observation.IsTally).GroupBy(entry => entry.Row.Observation.Cell);
        if (published.FirstOrDefault(cell => cell.Count() < sexes.Count) is { } partial)
        {
            var missing = sexes.Except(partial.Select(entry => entry.Sex)).First();
            throw partial.First()
                .Row.Error($"this cell has no row for sex '{YamlScalar.Shorten(missing)}', so the sexes cannot be added up. Add that row.");
        }
    }
}
