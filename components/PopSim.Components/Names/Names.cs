using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>First, middle and last names, and the changes of surname at marriage and divorce.</summary>
public sealed class Names : Component
{
    /// <inheritdoc/>
    protected override void Setup(ModelBuilder model)
    {
        var settings = model.Settings("names", new NameSettings());
        var sampler = NameSampler.Of(model.Service<Artifact>());
        var (given, surnames) = (new GivenNames(model, sampler, settings), new Surnames(model, sampler, settings));
        model.On<PersonAdded>(added =>
        {
            given.Assign(added.Person, added.Origin);
            surnames.Assign(added.Person);
        });
        if (settings.InheritSurnames)
        {
            model.On<Married>(surnames.Marry);
            model.On<Divorced>(surnames.Divorce);
        }
    }
}
