namespace PopSim.Engine;

/// <summary>
/// One part of a model. Each shard gets a new instance. Keep whatever changes in columns or in
/// <see cref="ModelBuilder.State"/>, so that checkpoints hold it.
/// </summary>
public abstract class Component
{
    /// <summary>Names the component in messages and timings. Two in one model must differ.</summary>
    public virtual string Name => GetType().Name;

    /// <summary>Declares what the component provides, needs and does. No rows exist yet.</summary>
    protected abstract void Setup(ModelBuilder model);

    internal void RunSetup(ModelBuilder model) => Setup(model);
}
