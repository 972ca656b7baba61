using System.Collections.Concurrent;
using System.ComponentModel;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace PopSim.Engine;

/// <summary>A record whose settable public properties are keys.</summary>
internal sealed class RecordSetting : SettingType
{
    private static readonly ConcurrentDictionary<Type, RecordSetting> Known = new();
    private static readonly MethodInfo Clone = typeof(object).GetMethod(nameof(MemberwiseClone), BindingFlags.Instance | BindingFlags.NonPublic)!;

    private readonly Type type;

    private RecordSetting(Type type)
    {
        this.type = type;
        Keys = [.. type.GetProperties(BindingFlags.Instance | BindingFlags.Public)
            .Where(property => property.SetMethod?.IsPublic == true && property.GetIndexParameters().Length == 0)
            .Select(property => new SettingKey(property))];
    }

    public IReadOnlyList<SettingKey> Keys { get; }

    public override string Expected => $"a map with keys such as '{(Keys.Count > 0 ? Keys[0].Name : "name")}: ...'";

    private ConstructorInfo? Constructor => type.GetConstructors().MinBy(constructor => constructor.GetParameters().Length);

    public static RecordSetting Of(Type type) => Known.GetOrAdd(type, static type => new(type));

    /// <summary>A record with every key at its default, for an item of a list or a map.</summary>
    public object CreateDefault() =>
        Constructor?.Invoke([.. Constructor.GetParameters().Select(parameter => parameter.HasDefaultValue ? parameter.DefaultValue : null)])
        ?? Activator.CreateInstance(type, nonPublic: true)!;

    /// <summary>A section whose keys are all commented out is empty, not wrong.</summary>
    public override object? Bind(YamlValue yaml, object? current, BindingSite site) =>
        base.Bind(yaml.IsNull ? new YamlMap([], yaml.Origin) : yaml, current, site);

    public override JsonObject Schema(object? current)
    {
        var defaults = current ?? CreateDefault();
        var properties = new JsonObject();
        foreach (var key in Keys)
        {
            var value = key.Property.GetValue(defaults);
            var schema = key.Type.Schema(value);
            schema["description"] = key.Description;
            if (key.Type is not RecordSetting)
            {
                schema["default"] = key.Type.ToJson(value);
            }

            properties[key.Name] = schema;
        }

        return new() { ["type"] = new JsonArray("object", "null"), ["properties"] = properties, ["additionalProperties"] = false };
    }

    protected override object? Read(YamlValue yaml, object? current, BindingSite site)
    {
        if (yaml is not YamlMap map)
        {
            return null;
        }

        var record = current is null ? CreateDefault() : Clone.Invoke(current, null)!;
        foreach (var entry in map.Entries)
        {
            if (Keys.FirstOrDefault(key => key.Name == entry.Key) is { } key)
            {
                var before = key.Property.GetValue(record);
                if (!RestatesDefault(entry.Value, before) || IsRequired(key.Property))
                {
                    key.Property.SetValue(record, key.Type.Bind(entry.Value, before, site.Key(entry.Key)));
                }
            }
            else
            {
                site.RefuseKey(entry, Keys.Select(key => key.Name));
            }
        }

        foreach (var key in Keys.Where(key => current is null && map[key.Name] is null && IsRequired(key.Property)))
        {
            site.Problems.Add($"{map.Origin}: {site.Path} lacks the key '{key.Name}'. Add it, with {key.Type.Expected}.");
        }

        return record;
    }

    protected override JsonNode Write(object value) =>
        new JsonObject(Keys.Select(key => KeyValuePair.Create(key.Name, key.Type.ToJson(key.Property.GetValue(value)))));

    /// <summary>A resolved spec writes every default, even a null or an infinity that a user could not have set.</summary>
    private static bool RestatesDefault(YamlValue yaml, object? value) =>
        value is null
            ? yaml.IsNull
            : value is double number && !double.IsFinite(number) && (yaml as YamlScalar)?.Text == NumberSetting.SpellNonFinite(number);

    private bool IsRequired(PropertyInfo property) =>
        property.IsDefined(typeof(RequiredMemberAttribute))
        || Constructor?.GetParameters().Any(parameter => parameter.Name == property.Name && !parameter.HasDefaultValue) == true;
}

/// <summary>One property of a settings record. Its type is worked out on first use, which most keys of most runs never see.</summary>
internal sealed class SettingKey(PropertyInfo property)
{
    public PropertyInfo Property => property;

    public string Name { get; } = JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name);

    public string Description => property.GetCustomAttribute<DescriptionAttribute>()?.Description ?? "";

    public SettingType Type =>
        field ??= !property.PropertyType.IsValueType && new NullabilityInfoContext().Create(property).ReadState == NullabilityState.Nullable
        ? new OptionalSetting(SettingType.Of(property.PropertyType, property))
        : SettingType.Of(property.PropertyType, property);
}
