namespace PopSim.Engine;

/// <summary>How far a long call has come. Reports may arrive from any thread.</summary>
/// <param name="Stage">What is being done, such as "Simulating".</param>
/// <param name="Fraction">The share of the stage that is done, from 0 to 1.</param>
/// <param name="Detail">Where the stage has reached, such as a date or a file.</param>
public readonly record struct ProgressReport(string Stage, double Fraction, string? Detail = null);
