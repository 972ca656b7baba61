using System.Globalization;
using PopSim.Datasets;
using PopSim.Engine;

namespace Examples;

/// <summary>The register was not brought up to date, so it shows last year's grade. Before kindergarten there was none.</summary>
public sealed record StaleGrade() : NoiseType("keep_stale_grade")
{
    public override string? Apply(NoiseCell cell, ref Draws draws) =>
        int.TryParse(cell.Text, CultureInfo.InvariantCulture, out var grade) && grade > 0 ? (grade - 1).ToString(CultureInfo.InvariantCulture) : null;
}
