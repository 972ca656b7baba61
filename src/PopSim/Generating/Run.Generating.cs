using PopSim.Datasets;
using PopSim.Engine;

namespace PopSim;

public sealed partial class Run
{
    /// <summary>The run's un-noised records, from which to generate datasets, make linkage problems or export.</summary>
    public DatasetSource Source => field ??= new(WorldSource.Open(Files));

    /// <summary>Chooses a dataset. Nothing is generated until it is read or written.</summary>
    /// <param name="name">Such as <c>decennial_census</c>.</param>
    /// <param name="options">By default, all of 2020 with pseudopeople's default noise.</param>
    /// <exception cref="InputException">The name, year, state or noise configuration is wrong.</exception>
    public Dataset Generate(string name, GenerateOptions? options = null) => Source.Generate(name, options);
}
