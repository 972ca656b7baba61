namespace PopSim.Artifacts;

/// <summary>The weighted shares of some outcomes in a group, with the number of respondents behind each.</summary>
internal sealed class SampledShares(int outcomes)
{
    private const int TrustedRespondents = 30;
    private const double LeastRedistributed = 0.05;

    private readonly double[] weights = new double[outcomes];
    private readonly int[] respondents = new int[outcomes];

    public bool IsEmpty => !weights.AsSpan().ContainsAnyExcept(0);

    public void Observe(int outcome, double weight)
    {
        weights[outcome] += weight;
        respondents[outcome]++;
    }

    /// <summary>Shares that sum to 1, or all zero for an empty group.</summary>
    public double[] Shares()
    {
        var total = weights.Sum();
        return Array.ConvertAll(weights, weight => total > 0 ? weight / total : 0);
    }

    /// <summary>
    /// One pass of the concept model's smoothing. Outcomes with fewer than 30 respondents pool their probability and share it out
    /// as a larger group does, taking on that group's sample sizes. If that moves less than 5%, the rest of 5% is spread
    /// over all outcomes as in the larger group.
    /// </summary>
    public SampledShares SmoothedBy(SampledShares larger)
    {
        var (own, wider, result) = (Shares(), larger.Shares(), new SampledShares(outcomes));
        double pooled = 0, widerPooled = 0;
        for (var i = 0; i < outcomes; i++)
        {
            if (respondents[i] < TrustedRespondents)
            {
                (pooled, widerPooled) = (pooled + own[i], widerPooled + wider[i]);
            }
        }

        pooled = IsEmpty ? 1 : pooled;
        var blended = Math.Max(0, LeastRedistributed - pooled);
        for (var i = 0; i < outcomes; i++)
        {
            var keep = respondents[i] >= TrustedRespondents || widerPooled == 0;
            result.weights[i] = ((1 - blended) * (keep ? own[i] : pooled * wider[i] / widerPooled)) + (blended * wider[i]);
            result.respondents[i] = keep ? respondents[i] : larger.respondents[i];
        }

        return result;
    }
}
