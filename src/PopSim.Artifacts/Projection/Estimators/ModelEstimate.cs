using System.Runtime.InteropServices;
using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Fits a <see cref="ModelForm"/> to survey records, and keeps what the artifact reports about the fit.</summary>
internal sealed class ModelEstimate
{
    private readonly ModelForm form;
    private readonly Factor[] terms;
    private readonly FittedModel errors;
    private readonly HashSet<(int Stratum, int Term, int Level)> observed = [];
    private readonly int[] records;
    private readonly int[] detailRecords;

    /// <summary>Fits every term to the records that have them all.</summary>
    /// <exception cref="InputException">A stratum has no records, or its regression does not converge.</exception>
    public ModelEstimate(ModelForm form, Survey survey)
    {
        (this.form, terms, Model, errors) = (form, form.AllTerms, new(form), new(form));
        records = new int[form.Strata.Levels.Count];
        Fit(survey, terms.Length);
        detailRecords = form.DetailTerms.Length > 0 ? [.. records] : new int[records.Length];
    }

    public FittedModel Model { get; }

    public static (TableRows Models, TableRows Coefficients) EmptyTables() => (
        new(FittedModels.ModelTable, "model", "stratum", "year", "records", "detail_records", "residual_deviation", "levels_without_data"),
        new(FittedModels.CoefficientTable, "model", "stratum", "outcome", "term", "level", "coefficient", "standard_error"));

    /// <summary>Fits the main terms again, holding the detail terms, to records whose missing details have been imputed.</summary>
    public void Refit(Survey completed) => Fit(completed, terms.Length - form.DetailTerms.Length);

    /// <summary>
    /// Adds a row for each stratum, and one for each coefficient. Levels without data are named, and keep the reference level's value.
    /// </summary>
    public void AddTo(TableRows models, TableRows coefficients, Action<string> note)
    {
        foreach (var (stratum, label) in form.Strata.Levels.Index())
        {
            var empty = new List<string>();
            foreach (var (term, level) in Levels())
            {
                if (!observed.Contains((stratum, term, level)))
                {
                    empty.Add($"{terms[term].Name} {terms[term].Levels[level]}");
                }
                else if (level != terms[term].Reference)
                {
                    foreach (var (equation, outcome) in form.Equations.Index())
                    {
                        // Adding zero turns a negative zero positive.
                        var value = Math.Round(Model.Coefficients(stratum, term, level)[equation], 4) + 0.0;
                        var error = Digits.Round(errors.Coefficients(stratum, term, level)[equation], 2);
                        coefficients.Add(form.Name, label, outcome, terms[term].Name, terms[term].Levels[level], value, error);
                    }
                }
            }

            models.Add(form.Name, label, Model.Year, records[stratum], detailRecords[stratum], Digits.Round(
                Model.ResidualDeviation, 4), string.Join("; ", empty));
            if (empty.Count > 0)
            {
                note($"{NameOf(stratum)} has no records for {string.Join("; ", empty)}. Each takes the value of its reference level.");
            }
        }
    }

    private IEnumerable<(int Term, int Level)> Levels() => terms.SelectMany((factor, term) => factor.Levels.Select((_, level) => (term, level)));

    private string NameOf(int stratum) => $"The model '{form.Name}'" + (form.Strata.Levels.Count > 1 ? $" ({form.Strata.Levels[stratum]})" : "");

    private void Fit(Survey survey, int freeTerms)
    {
        Array.Clear(records);
        observed.RemoveWhere(level => level.Term < freeTerms);
        Model.Year = survey.Year;
        var patterns = Tally(survey).ToLookup(pattern => pattern.Stratum);
        (int Term, int Level)[] columns = [.. Levels().Where(column => column.Term < freeTerms && column.Level != terms[column.Term].Reference)];
        var columnOf = columns.Index().ToDictionary(column => column.Item, column => column.Index);
        for (var stratum = 0; stratum < records.Length; stratum++)
        {
            records[stratum] /= survey.RowsPerPerson;
            if (records[stratum] == 0)
            {
                throw new InputException($"{NameOf(stratum)} has no data: no record in {survey.Name} gives "
                    + $"{string.Join(", ", terms.Skip(1).Append(form.Outcome).Select(factor => factor?.Name ?? "a score"))}. Add files that do.");
            }

            var scale = records[stratum] / patterns[stratum].Sum(pattern => form.Outcome is null ? pattern.Totals[0] : pattern.Totals.Sum());
            var cells = patterns[stratum].Select(pattern => ToCell(pattern, scale, freeTerms, columnOf)).ToList();
            var fit = form.Outcome is null ? Regression.LogLinear(cells, columns.Length) : Regression.Logit(NameOf(stratum), cells, columns.Length);
            Model.ResidualDeviation = fit.ResidualDeviation;
            foreach (var (column, (term, level)) in columns.Index())
            {
                for (var equation = 0; equation < fit.Coefficients.Length; equation++)
                {
                    Model.Coefficients(stratum, term, level)[equation] = fit.Coefficients[equation][column];
                    errors.Coefficients(stratum, term, level)[equation] = fit.StandardErrors[equation][column];
                }
            }
        }
    }

    private RegressionCell ToCell(Pattern pattern, double scale, int freeTerms, Dictionary<(int, int), int> columnOf)
    {
        var (columns, offsets) = (new List<int>(), new double[pattern.Totals.Length - 1]);
        foreach (var (term, level) in pattern.Levels.Index())
        {
            if (term >= freeTerms)
            {
                var held = Model.Coefficients(pattern.Stratum, term, level);
                for (var equation = 0; equation < held.Length; equation++)
                {
                    offsets[equation] += held[equation];
                }

                continue;
            }

            observed.Add((pattern.Stratum, term, level));
            if (columnOf.TryGetValue((term, level), out var column))
            {
                columns.Add(column);
            }
        }

        return new([.. columns], Array.ConvertAll(pattern.Totals, total => total * scale), offsets);
    }

    /// <summary>Sums the usable records by their pattern of levels, and counts them.</summary>
    private Dictionary<long, Pattern>.ValueCollection Tally(Survey survey)
    {
        var patterns = new Dictionary<long, Pattern>();
        var levels = new int[terms.Length];
        foreach (ref readonly var respondent in CollectionsMarshal.AsSpan(survey.People))
        {
            var person = respondent.Profile;
            if (respondent.Weight <= 0 || !form.Covers(person) || (form.Outcome is null ? 0 : form.Outcome.Of(person)) is not { } outcome
                || form.Strata.Of(person) is not { } stratum || KeyOf(person, stratum, levels) is not { } key)
            {
                continue;
            }

            ref var pattern = ref CollectionsMarshal.GetValueRefOrAddDefault(patterns, key, out _);
            pattern ??= new(stratum, [.. levels], new double[form.Outcome?.Levels.Count ?? 3]);
            var totals = pattern.Totals;
            records[stratum]++;
            totals[outcome] += respondent.Weight;
            if (form.Outcome is null)
            {
                totals[1] += (double)respondent.Weight * respondent.LogScore;
                totals[2] += (double)respondent.Weight * respondent.LogScore * respondent.LogScore;
            }
        }

        return patterns.Values;
    }

    private long? KeyOf(in Profile person, long key, int[] levels)
    {
        // The detail terms come last and are the likeliest to be unknown.
        for (var term = terms.Length - 1; term > 0; term--)
        {
            if (terms[term].Of(person) is not { } level)
            {
                return null;
            }

            key = (key * terms[term].Levels.Count) + (levels[term] = level);
        }

        return key;
    }

    private sealed record Pattern(int Stratum, int[] Levels, double[] Totals);
}
