using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>A <see cref="ModelForm"/> with its coefficients.</summary>
internal sealed class FittedModel
{
    /// <summary>No model has more outcomes.</summary>
    public const int MostOutcomes = 12;

    private readonly Factor[] terms;
    private readonly int[] firstLevels;
    private readonly int levelCount;
    private readonly int equationCount;
    private readonly double[] coefficients;

    /// <summary>Creates the model with every coefficient 0.</summary>
    public FittedModel(ModelForm form)
    {
        (Form, terms, equationCount) = (form, form.AllTerms, form.Equations.Count);
        firstLevels = [.. terms.Select((_, term) => terms[..term].Sum(earlier => earlier.Levels.Count))];
        levelCount = terms.Sum(term => term.Levels.Count);
        coefficients = new double[form.Strata.Levels.Count * levelCount * equationCount];
    }

    public ModelForm Form { get; }

    /// <summary>For a log-linear model, the standard deviation of the log score about its prediction.</summary>
    public double ResidualDeviation { get; set; }

    /// <summary>The year of the survey that carries most of the weight.</summary>
    public int Year { get; set; }

    /// <summary>The coefficients of one level, one for each equation. Terms are numbered as in <see cref="ModelForm.AllTerms"/>.</summary>
    public Span<double> Coefficients(int stratum, int term, int level) =>
        coefficients.AsSpan(((stratum * levelCount) + firstLevels[term] + level) * equationCount, equationCount);

    /// <summary>The linear predictor of a logit or a log-linear model.</summary>
    public double Predictor(in Profile person)
    {
        var stratum = LevelIn(Form.Strata, person) * levelCount;
        var sum = coefficients[stratum];
        for (var term = 1; term < terms.Length; term++)
        {
            sum += coefficients[stratum + firstLevels[term] + LevelIn(terms[term], person)];
        }

        return sum;
    }

    /// <summary>The chance of "yes" in a logit.</summary>
    public double Chance(in Profile person) => 1 / (1 + Math.Exp(-Predictor(person)));

    /// <summary>The chance of each outcome, written to the start of a buffer.</summary>
    public Span<double> Chances(scoped in Profile person, Span<double> buffer)
    {
        var chances = buffer[..(equationCount + 1)];
        var stratum = LevelIn(Form.Strata, person);
        chances.Clear();
        for (var term = 0; term < terms.Length; term++)
        {
            var effects = Coefficients(stratum, term, LevelIn(terms[term], person));
            for (var equation = 0; equation < effects.Length; equation++)
            {
                chances[equation + 1] += effects[equation];
            }
        }

        Regression.Softmax(chances);
        return chances;
    }

    /// <summary>The outcome at a rank from 0 to 1. People who share a rank tend to share an outcome.</summary>
    public int OutcomeAt(in Profile person, double rank) => Quantile(Chances(person, stackalloc double[MostOutcomes]), rank);

    /// <summary>The position at a rank from 0 to 1 among weights, which need not sum to 1.</summary>
    public static int Quantile(ReadOnlySpan<double> weights, double rank)
    {
        var total = 0.0;
        foreach (var weight in weights)
        {
            total += weight;
        }

        var (remaining, picked) = (rank * total, 0);
        for (var i = 0; i < weights.Length && remaining >= 0; i++)
        {
            picked = weights[i] > 0 ? i : picked;
            remaining -= weights[i];
        }

        return picked;
    }

    private int LevelIn(Factor factor, in Profile person) =>
        factor.Of(person) ?? throw new PopSimException(
            $"The model '{Form.Name}' needs a person's {factor.Name}, which is not known. Add the component that provides it.");
}
