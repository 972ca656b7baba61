namespace PopSim.Inference;

/// <summary>The running mean and variance of each of many quantities.</summary>
internal sealed class Moments(int count)
{
    private readonly double[] sums = new double[count];
    private readonly double[] squares = new double[count];
    private int draws;

    public int Count => count;

    public Interval this[int index] => Interval.Of(Mean(index), Variance(index));

    public void Add(ReadOnlySpan<double> values)
    {
        draws++;
        for (var i = 0; i < count; i++)
        {
            sums[i] += values[i];
            squares[i] += values[i] * values[i];
        }
    }

    public double Mean(int index) => sums[index] / draws;

    public double Variance(int index) => Math.Max(0, (squares[index] / draws) - (Mean(index) * Mean(index)));
}
