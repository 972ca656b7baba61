using System.Globalization;

namespace PopSim.Engine;

/// <summary>A declared table, checked against the model and reduced to the tallies that its measures come from.</summary>
internal sealed class TablePlan
{
    /// <summary>The most cells that a table may hold for one year. Each has up to 64 groups, so this is 26 MB a year.</summary>
    public const int MostCells = 50_000;

    private const int MostDimensions = 8;

    private readonly Variables variables;
    private readonly string path;
    private readonly Classifier[] dimensions;
    private readonly Filter filter;
    private readonly Classifier? yearBands;
    private readonly List<Formula> formulas = [];

    /// <exception cref="InputException">The declaration is wrong, or names something that the model lacks.</exception>
    public TablePlan(string name, TableSpec spec, Model model, Variables variables)
    {
        (Name, Spec, this.variables, path) = (name, spec, variables, $"tables.{YamlScalar.Shorten(name)}");
        CheckNames();
        Table = SpecKey.At($"{path}.rows", () => model.Tables.FirstOrDefault(table => table.Key.Name == spec.Rows)
            ?? throw new MissingNameException(
                $"the model has no '{YamlScalar.Shorten(spec.Rows)}'. {Suggestion.For(spec.Rows, model.Tables.Select(table => table.Key.Name))}"));
        On = SpecKey.At($"{path}.on", () => CountDate.Parse(spec.On));
        dimensions = [.. spec.By.Where(by => by != Variables.Year).Select(Dimension)];
        yearBands = spec.Bands.ContainsKey(Variables.Year) ? Dimension(Variables.Year) : null;
        filter = Filter.Of(variables, Table, spec.Where, path);
        Years = new Periods(model.Clock.Start.Year, spec.By.Contains(Variables.Year), yearBands, filter.Conditions.Where(Tally.IsYear));
        foreach (var (measureName, measure) in spec.Measures.Count > 0 ? spec.Measures : new() { ["count"] = new() })
        {
            formulas.Add(Plan(measureName, measure, $"{path}.measures.{YamlScalar.Shorten(measureName)}"));
        }

        if (Tallies.Sum(tally => tally.Size) is > MostCells and var cells)
        {
            throw new InputException(string.Create(
                CultureInfo.InvariantCulture,
                $"{path}: it needs {cells:N0} cells a year, but the limit is {MostCells:N0}. Use fewer dimensions, bands or measures, or split the table."));
        }
    }

    public string Name { get; }

    public TableSpec Spec { get; }

    public Table Table { get; }

    public CountDate On { get; }

    public Periods Years { get; }

    public List<Tally> Tallies { get; } = [];

    public TableShape Shape(int lastYear)
    {
        var others = dimensions.Select(dimension => new TableDimension(dimension.Variable.Trait.Name, [.. dimension.Bands.Select(band => band.Label)]));
        TableDimension[] year = Spec.By.Contains(Variables.Year) ? [new(Variables.Year, Years.Labels(lastYear))] : [];
        return new(Name, Spec.Description, [.. year, .. others], [.. formulas]) { Scaled = Spec.Scale };
    }

    private void CheckNames()
    {
        var columns = Spec.By.Concat(Spec.Measures.Keys.SelectMany(measure => new[] { measure, $"{measure}_se" }));
        var problem =
            Name.Length is 0 or > 64 || !Name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-')
                ? $"{path}: a table's name is its file's name, so use up to 64 letters, digits, '_' and '-'."
            : Spec.By.Count > MostDimensions ? $"{path}.by: it has {Spec.By.Count} dimensions, but the limit is {MostDimensions}."
            : columns.CountBy(column => column).FirstOrDefault(column => column.Value > 1).Key is { } repeated
                ? $"{path}: two columns would be named '{YamlScalar.Shorten(repeated)}'. List each dimension once, and give measures other names."
            : Spec.Bands.Keys.Except(Spec.By).FirstOrDefault() is { } unused
                ? $"{path}.bands: '{YamlScalar.Shorten(unused)}' is not in 'by'. {Suggestion.For(unused, Spec.By)}"
            : null;
        if (problem is not null)
        {
            throw new InputException(problem);
        }
    }

    private Classifier Dimension(string name)
    {
        var variable = SpecKey.At($"{path}.by", () => variables.Find(Table, name));
        var written = Spec.Bands.GetValueOrDefault(name);
        string[]? usual = name == Variables.Age ? ["0-84 by 5", "85+"] : name is "cohort" or "birth_year" ? ["1900-2099 by 10"] : null;
        return SpecKey.At(written is null ? $"{path}.by" : $"{path}.bands.{name}", () => Classifier.Dimension(variable, written ?? usual));
    }

    private Formula Plan(string name, Measure measure, string key)
    {
        var own = Filter.Of(variables, Table, measure.Where, key).Conditions;
        T Named<T>(string what, Func<string, T> find) => SpecKey.At(measure.Of is null ? key : $"{key}.of", () => find(measure.Of
            ?? throw new InputException($"this type of measure needs 'of', with the name of {what}.")));
        Milestone Event() => Named("an event", of => variables.Event(Table, of));
        Trait Column() => Named("a column", of => variables.Find(Table, of).Trait is { Kind: not TraitKind.Category } trait
            ? trait : throw new InputException($"{of} is a category, which has no sum or mean. Use a share."));

        CheckKeys(measure, key);
        var formula = new Formula(name, measure.Type, measure.Times);
        return measure.Type switch
        {
            MeasureType.Count => formula with { Top = Add(new(Source.Count), own) },
            MeasureType.Events => formula with { Top = Add(new(Source.Events) { Event = Event() }, own) },
            MeasureType.PersonYears => formula with { Top = Add(new(Source.Days), own) },
            MeasureType.Sum => formula with { Top = Add(new(Source.Sum) { Column = Column() }, own) },
            MeasureType.Mean =>
                formula with { Top = Add(new(Source.Sum) { Column = Column() }, own), Bottom = Add(new(Source.Count) { Column = Column() }, own) },
            MeasureType.Share when measure.Of is null => formula with { Top = Add(new(Source.Count), own), Bottom = Add(new(Source.Count), []) },
            MeasureType.Share =>
                formula with { Top = Add(new(Source.Count), own), Bottom = Add(new(Source.Count), own), Across = Named("a dimension", DimensionName) },
            MeasureType.Ratio =>
                formula with { Top = Named("an earlier measure", Earlier), Bottom = SpecKey.At($"{key}.per", () => Earlier(measure.Per ?? "")) },
            _ => ByAge(formula, Event(), own, key),
        };
    }

    private static void CheckKeys(Measure measure, string key)
    {
        var problem = measure switch
        {
            { Type: MeasureType.Count or MeasureType.PersonYears, Of: not null } =>
                "'of' means nothing for this type. To count an event, add 'type: events'.",
            { Type: not MeasureType.Ratio, Per: not null } => "only a ratio takes 'per'. Add 'type: ratio'.",
            { Type: MeasureType.Ratio, Per: null } => "a ratio needs 'per', with the name of an earlier measure.",
            { Type: MeasureType.Ratio, Where.Count: > 0 } => "a ratio takes no 'where'. Filter the measures that it divides.",
            { Type: MeasureType.Share, Of: null, Where.Count: 0 } => "a share needs 'where', or 'of' with the name of a dimension.",
            _ => null,
        };
        if (problem is not null)
        {
            throw new InputException($"{key}: {problem}");
        }
    }

    private Formula ByAge(Formula formula, Milestone milestone, Classifier[] own, string key)
    {
        if (formula.Type == MeasureType.LifeExpectancy && Spec.By.Contains(Variables.Age))
        {
            throw new InputException(
                $"{key}: life expectancy spans all ages, so the table cannot be by age. For expectancy at 65, use 'where: {{age: 65+}}'.");
        }

        var age = SpecKey.At(key, () => variables.Find(Table, Variables.Age));
        var ages = Classifier.Dimension(age, [$"0-{LifeTable.OpenAge - 1} by 1", $"{LifeTable.OpenAge}+"]);
        var youngest = filter.Conditions.Concat(own).Where(condition => condition.Variable == age)
            .Select(condition => condition.Bands[0].Low).Append(0).Max();
        return formula with
        {
            Top = Add(new(Source.Events) { Event = milestone }, own, ages),
            Bottom = Add(new(Source.Days), own, ages),
            FirstAge = (int)Math.Min(youngest, LifeTable.OpenAge),
        };
    }

    private string DimensionName(string name) => Array.Exists(dimensions, dimension => dimension.Variable.Trait.Name == name)
        ? name : throw new InputException($"'{YamlScalar.Shorten(name)}' must be in 'by', and not be the year.");

    private int Earlier(string name) => formulas.FindIndex(formula => formula.Name == name) is >= 0 and var index
        ? index : throw new InputException(
            $"no measure '{YamlScalar.Shorten(name)}' is listed before this one. {Suggestion.For(name, formulas.Select(formula => formula.Name))}");

    /// <summary>The position of a tally, which measures share where they can.</summary>
    private int Add(TallyKind kind, Classifier[] own, Classifier? ages = null)
    {
        var isPlain = own.Length == 0 && ages is null;
        if (isPlain && Tallies.FindIndex(tally => tally.IsPlain && tally.Kind == kind) is >= 0 and var existing)
        {
            return existing;
        }

        Tallies.Add(new(kind, Years, ages is null ? dimensions : [.. dimensions, ages],
            [.. filter.Conditions.Where(one => !Tally.IsYear(one)), .. own])
        { IsPlain = isPlain });
        return Tallies.Count - 1;
    }
}
