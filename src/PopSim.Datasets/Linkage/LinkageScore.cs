namespace PopSim.Datasets;

/// <summary>How many of the predicted pairs or clusters are true, and how many of the true ones were predicted.</summary>
/// <param name="Predicted">Those in the linker's answer.</param>
/// <param name="Actual">Those in the truth.</param>
/// <param name="Correct">Those in both.</param>
public readonly record struct Accuracy(long Predicted, long Actual, long Correct)
{
    /// <summary>Correct over predicted, or null when nothing was predicted.</summary>
    public double? Precision => Predicted == 0 ? null : (double)Correct / Predicted;

    /// <summary>Correct over actual, or null when there was nothing to find.</summary>
    public double? Recall => Actual == 0 ? null : (double)Correct / Actual;

    /// <summary>The harmonic mean of precision and recall, or null when there was nothing to find and nothing was predicted.</summary>
    public double? F1 => Predicted + Actual == 0 ? null : 2.0 * Correct / (Predicted + Actual);
}

/// <summary>The accuracy among the pairs and clusters whose first record is in one group.</summary>
/// <param name="By"><c>age</c>, <c>race</c> or <c>moved</c>.</param>
/// <param name="Group">The group, such as <c>18-29</c>.</param>
/// <param name="Pairs">The accuracy of pairs.</param>
/// <param name="Clusters">The accuracy of clusters.</param>
public sealed record GroupScore(string By, string Group, Accuracy Pairs, Accuracy Clusters);

/// <summary>The accuracy of the pairs whose score is at least a threshold.</summary>
/// <param name="Threshold">The lowest score that counts as a link.</param>
/// <param name="Pairs">The accuracy of those pairs.</param>
public sealed record ThresholdScore(double Threshold, Accuracy Pairs);

/// <summary>A linker's answer, scored against the truth.</summary>
/// <param name="Pairs">The accuracy of pairs of records.</param>
/// <param name="Clusters">The accuracy of whole clusters. One is correct when it holds all of one person's records and no other.</param>
/// <param name="Groups">The same by age, race and moving, where the truth has them.</param>
/// <param name="Curve">About a hundred thresholds from high to low, the best among them. It is empty when the answer has no scores.</param>
/// <param name="IgnoredPairs">Pairs within one file of several, which join clusters but are not scored as pairs.</param>
public sealed record LinkageScore(
    Accuracy Pairs, Accuracy Clusters, IReadOnlyList<GroupScore> Groups, IReadOnlyList<ThresholdScore> Curve, long IgnoredPairs)
{
    /// <summary>The threshold with the highest pairwise F1, or null when the answer has no scores.</summary>
    public ThresholdScore? Best => Curve.MaxBy(point => point.Pairs.F1);
}
