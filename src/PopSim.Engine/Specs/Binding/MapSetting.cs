using System.Collections;
using System.Reflection;
using System.Text.Json.Nodes;

namespace PopSim.Engine;

/// <summary>A dictionary whose keys are text, whole numbers or an enum. Written keys are laid over the default's.</summary>
internal sealed class MapSetting(Type keyType, Type valueType, PropertyInfo? property) : SettingType
{
    private readonly SettingType keys = Of(keyType, (PropertyInfo?)null);

    public SettingType Value { get; } = Of(valueType, property);

    public override string Expected => $"a map from {(keys is TextSetting ? "a name" : keys.Expected)} to {Value.Expected}";

    public override JsonObject Schema(object? current)
    {
        var schema = new JsonObject { ["type"] = "object", ["additionalProperties"] = Value.Schema(null) };
        if (keys is ChoiceSetting)
        {
            schema["propertyNames"] = keys.Schema(null);
        }

        return schema;
    }

    protected override object? Read(YamlValue yaml, object? current, BindingSite site)
    {
        if (yaml is not YamlMap written)
        {
            return null;
        }

        var map = Copy(current);
        foreach (var entry in written.Entries)
        {
            var problems = site.Problems.Count;
            var key = keys.Bind(new YamlScalar(entry.Key, entry.Origin, Quoted: true), null, site with { Path = $"a key of {site.Path}" });
            var value = Value.Bind(entry.Value, key is null ? null : map[key], site.Key(entry.Key));
            if (site.Problems.Count == problems)
            {
                map[key!] = value;
            }
        }

        return map;
    }

    protected override JsonNode Write(object value)
    {
        var json = new JsonObject();
        foreach (DictionaryEntry entry in Copy(value))
        {
            json[keys.ToJson(entry.Key)!.ToString()] = Value.ToJson(entry.Value);
        }

        return json;
    }

    private IDictionary Copy(object? source)
    {
        var type = typeof(Dictionary<,>).MakeGenericType(keyType, valueType);
        var pairs = typeof(IEnumerable<>).MakeGenericType(typeof(KeyValuePair<,>).MakeGenericType(keyType, valueType));
        return (IDictionary)(source is null ? Activator.CreateInstance(type)! : type.GetConstructor([pairs])!.Invoke([source]));
    }
}
