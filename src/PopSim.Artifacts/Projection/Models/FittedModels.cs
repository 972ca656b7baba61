using System.Collections.Concurrent;
using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Reads the projection's regressions from an artifact, each when it is first asked for.</summary>
internal sealed class FittedModels(Artifact artifact)
{
    public const string ModelTable = "projection_models", CoefficientTable = "projection_coefficients";

    private readonly ConcurrentDictionary<string, FittedModel> models = [];

    public FittedModel this[ModelForm form] => models.GetOrAdd(form.Name, _ => Read(form));

    public static FittedModels Of(Artifact artifact) => artifact.Derived(source => new FittedModels(source));

    /// <summary>Draws a foreign-born person's age at arrival, which cannot be before their birth.</summary>
    /// <param name="yearsSinceArrival">The fitted <see cref="ModelForms.YearsSinceArrival"/>.</param>
    /// <param name="person">The person.</param>
    /// <param name="rank">Picks the band of years.</param>
    /// <param name="place">Picks the year within the band, from 0 to 1.</param>
    public static byte AgeAtArrival(FittedModel yearsSinceArrival, in Profile person, double rank, double place)
    {
        var starts = Factors.YearsInUsStarts;
        var chances = yearsSinceArrival.Chances(person, stackalloc double[FittedModel.MostOutcomes]);
        var band = FittedModel.Quantile(chances[..(Factors.YearsInUs.Of(person with { AgeAtArrival = 0 })!.Value + 1)], rank);
        var end = Math.Min(person.Age + 1, band + 1 < starts.Length ? starts[band + 1] : starts[band] + 20);
        return (byte)(person.Age - starts[band] - (int)(place * (end - starts[band])));
    }

    private FittedModel Read(ModelForm form)
    {
        ArtifactTable summaries = artifact.Table(ModelTable), table = artifact.Table(CoefficientTable);
        var summary = Position(summaries.Strings("model"), form.Name, form);
        var model =
            new FittedModel(form) { Year = summaries.Ints("year")[summary], ResidualDeviation = summaries.Doubles("residual_deviation")[summary] };
        string[] names = table.Strings("model"), strata = table.Strings("stratum"), outcomes = table.Strings("outcome");
        string[] terms = table.Strings("term"), levels = table.Strings("level");
        var (values, factors, equations) = (table.Doubles("coefficient"), form.AllTerms, form.Equations);
        var termNames = Array.ConvertAll(factors, factor => factor.Name);
        foreach (var row in Enumerable.Range(0, names.Length).Where(row => names[row] == form.Name))
        {
            var term = Position(termNames, terms[row], form);
            var effects = model.Coefficients(Position(form.Strata.Levels, strata[row], form), term, Position(factors[term].Levels, levels[row], form));
            effects[Position(equations, outcomes[row], form)] = values[row];
        }

        return model;
    }

    private static int Position(IReadOnlyList<string> labels, string label, ModelForm form)
    {
        for (var i = 0; i < labels.Count; i++)
        {
            if (labels[i] == label)
            {
                return i;
            }
        }

        throw new InputException($"The artifact's model '{form.Name}' does not match this version of PopSim at '{label}'. Rebuild the artifact.");
    }
}
