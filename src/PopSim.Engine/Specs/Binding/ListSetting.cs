using System.Collections;
using System.Reflection;
using System.Text.Json.Nodes;

namespace PopSim.Engine;

/// <summary>A list, which replaces its default whole. A lone value stands for a list of one.</summary>
internal sealed class ListSetting(Type listType, Type itemType, PropertyInfo? property) : SettingType
{
    public SettingType Item { get; } = Of(itemType, property);

    public override string Expected => $"a list, each {Item.Expected}";

    public override JsonObject Schema(object? current) => new()
    {
        ["anyOf"] = new JsonArray(new JsonObject { ["type"] = "array", ["items"] = Item.Schema(null) }, Item.Schema(null)),
    };

    protected override object? Read(YamlValue yaml, object? current, BindingSite site)
    {
        var written = yaml is YamlList list ? list.Items : [yaml];
        var items = Array.CreateInstance(itemType, written.Count);
        var problems = site.Problems.Count;
        for (var i = 0; i < written.Count; i++)
        {
            items.SetValue(Item.Bind(written[i], null, yaml is YamlList ? site.Item(i) : site), i);
        }

        // Components go on with their set-up after a problem, so they must never see a half-read list.
        if (site.Problems.Count > problems && current is not null)
        {
            return current;
        }

        return listType.IsInstanceOfType(items) ? items : Activator.CreateInstance(listType, items);
    }

    protected override JsonNode Write(object value) => new JsonArray([.. ((IEnumerable)value).Cast<object?>().Select(Item.ToJson)]);
}
