namespace PopSim.Inference;

/// <summary>The results for one origin.</summary>
public sealed class OriginFit
{
    internal OriginFit(OriginSummary summary)
    {
        (Origin, Region, Diagnostics) = (summary.Origin.Name, summary.Origin.Region.Name(), summary.Diagnostics);
        (Arrivals, Stocks) = (summary.Arrivals, [.. summary.Stocks.Select(stock => stock.TrueTotal)]);
        HoldOut = [.. summary.HoldOut.Select(survey => survey.Score)];
        (Warnings, Notes) = Verdict.On(summary);
    }

    /// <summary>The origin's name.</summary>
    public string Origin { get; }

    /// <summary>Its World Bank region, or "Unassigned".</summary>
    public string Region { get; }

    /// <summary>True if there are no <see cref="Warnings"/>.</summary>
    public bool Trusted => Warnings.Count == 0;

    /// <summary>Reasons not to trust this fit, each with its remedy.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>What else a reader of these results should know.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>How the fit went.</summary>
    public FitDiagnostics Diagnostics { get; }

    /// <summary>How well each held-out survey was predicted.</summary>
    public IReadOnlyList<HoldOutScore> HoldOut { get; }

    /// <summary>People who became residents in each calendar year, from 1950 to the last survey.</summary>
    public IReadOnlyList<YearEstimate> Arrivals { get; }

    /// <summary>The true mid-year population, from the first survey to the last.</summary>
    public IReadOnlyList<YearEstimate> Stocks { get; }
}
