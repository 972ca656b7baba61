namespace PopSim.Engine;

/// <summary>Finds what a spec's name stands for. Each name has one <see cref="Variable"/>, so tables can share its values.</summary>
internal sealed class Variables(Model model, Lives? lives, Timers timers)
{
    public const string Year = "year";
    public const string Age = "age";

    private const string Cohort = "cohort";
    private const string Since = "years_since_";
    private const string In = "years_in_";

    private readonly Dictionary<(TableKey, string), Variable> known = [];

    /// <exception cref="MissingNameException">The table has nothing of that name.</exception>
    public Variable Find(Table table, string name) =>
        known.TryGetValue((table.Key, name), out var found) ? found : known[(table.Key, name)] = Create(table, name);

    /// <summary>An event that happens to a table's rows.</summary>
    public Milestone Event(Table table, string name)
    {
        var events = model.Milestones.Where(milestone => milestone.Table == table).ToList();
        return events.Find(milestone => milestone.Name == name)
            ?? throw new MissingNameException(
                $"{table.Key.Name} have no event '{YamlScalar.Shorten(name)}'. {Suggestion.For(name, events.Select(one => one.Name))}");
    }

    private Variable Create(Table table, string name)
    {
        var people = lives?.People == table.Key ? lives : null;
        var birth = people is null ? null : TraitOf(table, people.BirthDate);
        var trait = TraitOf(table, name);
        var isFixed = people?.FixedColumns.Contains(name) == true;
        return name switch
        {
            Year => new(new(table.Key, name, TraitKind.WholeNumber, (_, day) => day.Year)),
            Age when birth is not null => SinceDate(table, name, birth, isFixed: true),
            Cohort when birth is not null && trait is null => YearOf(birth with { Name = name }, isFixed: true),
            _ when trait?.Kind == TraitKind.Date => YearOf(trait, isFixed),
            _ when trait is not null => new(trait) { Column = ColumnOf(table, name), IsFixed = isFixed },
            _ when After(Since, name) is { } date && TraitOf(table, date) is { Kind: TraitKind.Date } start =>
                SinceDate(table, name, start, isFixed: false),
            _ when After(Since, name) is { } milestone => Duration(table, name, timers.Since(Event(table, milestone))),
            _ when After(In, name) is { } state && TraitOf(table, state) is { } watched => Duration(table, name, timers.In(table, watched)),
            _ => throw Unknown(table, After(In, name) ?? name),
        };
    }

    private static string? After(string prefix, string name) => name.StartsWith(prefix, StringComparison.Ordinal) ? name[prefix.Length..] : null;

    private static IColumn? ColumnOf(Table table, string name) => table.Columns.FirstOrDefault(column => column.IsProvided && column.Name == name);

    private static int DayOf(Trait date, int row, Day day) => date.Of(row, day) is var number && double.IsNaN(number) ? Variable.Missing : (int)number;

    private static Variable YearOf(Trait date, bool isFixed) =>
        new(date with { Kind = TraitKind.WholeNumber, Of = (row, day) => Calendar.YearOf(DayOf(date, row, day)) ?? double.NaN }) { IsFixed = isFixed };

    private static Variable Duration(Table table, string name, Func<int, int> origin, IColumn? column = null, bool isFixed = false) =>
        new(new(table.Key, name, TraitKind.WholeNumber,
            (row, day) => Variable.YearsSince(origin(row), day) is var years and not Variable.Missing ? years : double.NaN))
        {
            Origin = origin,
            Column = column,
            IsFixed = isFixed,
        };

    private Variable SinceDate(Table table, string name, Trait date, bool isFixed)
    {
        var column = ColumnOf(table, date.Name);
        return Duration(table, name, column is Column<Day> days ? row => days[row].Number : row => DayOf(date, row, model.Clock.Today), column, isFixed);
    }

    private Trait? TraitOf(Table table, string name) => model.Traits.FirstOrDefault(trait => trait.Table == table.Key && trait.Name == name);

    private MissingNameException Unknown(Table table, string name)
    {
        var names = model.Traits.Where(trait => trait.Table == table.Key).Select(trait => trait.Name).Append(Year);
        return new($"{table.Key.Name} have no column '{YamlScalar.Shorten(name)}'. {Suggestion.For(name, names.Order(StringComparer.Ordinal))}");
    }
}

/// <summary>A spec names a column or event that the model lacks, which an optional table forgives.</summary>
internal sealed class MissingNameException(string message) : PopSimException(message);
