using PopSim.Engine;

namespace PopSim.Analysis;

/// <summary>One class of a distribution.</summary>
/// <param name="Label">Its name.</param>
/// <param name="Position">Where a chart puts it.</param>
/// <param name="Observed">Its share in the run.</param>
/// <param name="Expected">The share that it is compared with.</param>
/// <param name="Trials">Roughly how many people the share is of.</param>
internal sealed record ProfileCell(string Label, double Position, Estimate Observed, double Expected, double Trials);

/// <summary>A distribution in the run beside the one that it should match. Checks and charts both read it.</summary>
internal sealed record Profile(string Name, string Axis, string Source, IReadOnlyList<ProfileCell> Cells);
