using PopSim.Datasets;
using PopSim.Engine;

namespace PopSim;

/// <summary>Scores record linkage against ground truth.</summary>
public static class Linkage
{
    /// <summary>Scores a linker's answer.</summary>
    /// <param name="answerFile">
    /// CSV, Parquet or Arrow, with the columns <c>left_id</c>, <c>right_id</c> and optionally <c>score</c>, or <c>record_id</c> and <c>cluster_id</c>.
    /// </param>
    /// <param name="truth">
    /// The folder of a linkage problem, or the generated files that were linked. With one such file, the task was to find duplicates in it.
    /// </param>
    /// <param name="threshold">Pairs with a lower score do not count as links. By default every pair does.</param>
    /// <param name="progress">Told which stage has been reached.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InputException">A file is unreadable, or the answer names a record that the truth lacks.</exception>
    public static LinkageScore Score(
        string answerFile, IReadOnlyList<string> truth, double? threshold = null, IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        progress?.Report(new("Scoring", 0, "the truth"));
        var records = LinkageTruth.Read(truth, cancellationToken);
        progress?.Report(new("Scoring", 1.0 / 3, answerFile));
        var answer = LinkageAnswer.Read(answerFile, records, cancellationToken);
        progress?.Report(new("Scoring", 2.0 / 3));
        return new LinkageScorer(records).Score(answer, threshold);
    }
}
