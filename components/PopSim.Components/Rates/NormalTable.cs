using MathNet.Numerics.Distributions;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>Standard normals read from 4,096 quantiles: several times quicker than <see cref="Draws.Normal"/>, and never beyond 3.7.</summary>
internal static class NormalTable
{
    private const int Count = 4096;

    private static readonly float[] Quantiles = [.. Enumerable.Range(0, Count).Select(i => (float)Normal.InvCDF(0, 1, (i + 0.5) / Count))];

    public static double Of(Draws draws) => Quantiles[draws.Below(Count)];
}
