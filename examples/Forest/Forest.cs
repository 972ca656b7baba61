using PopSim.Engine;

namespace Examples;

/// <summary>Trees that seed and fall. It uses the engine alone: no people, no artifact and no spec.</summary>
public sealed class Forest(Rate seeding, Rate falling) : Component
{
    public static TableKey Trees { get; } = new("trees");

    protected override void Setup(ModelBuilder model)
    {
        var trees = model.Table(Trees);
        model.OnInitialize(() =>
        {
            for (var i = 0; i < model.Shard.Size; i++)
            {
                trees.Add(Keys.Combine((ulong)model.Shard.Index, i));
            }
        });

        // A seedling's key comes from its parent and the date, so its draws do not depend on what other trees do.
        model.Hazard("seeding", Trees, seeding, (_, _) => seeding, (parent, day) => trees.Add(Keys.Combine(trees.KeyOf(parent), day.Number)));
        model.Hazard("falling", Trees, falling, (_, _) => falling, (tree, _) => trees.Remove(tree));
    }
}
