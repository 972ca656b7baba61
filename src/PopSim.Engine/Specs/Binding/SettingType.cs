using System.Reflection;
using System.Text.Json.Nodes;

namespace PopSim.Engine;

/// <summary>One shape of setting: how it is read from YAML, written back, and described to users and editors.</summary>
internal abstract class SettingType
{
    /// <summary>What a valid value is, to follow "must be".</summary>
    public abstract string Expected { get; }

    /// <summary>The type of a section, whose defaults may be of a class derived from the declared one.</summary>
    public static SettingType Of(Type actual, Type declared) => Of(declared.IsInterface || declared.IsArray ? declared : actual, (PropertyInfo?)null);

    /// <param name="type">The property's type, or the type of its items.</param>
    /// <param name="property">Carries the attributes that limit the value.</param>
    public static SettingType Of(Type type, PropertyInfo? property)
    {
        if (Nullable.GetUnderlyingType(type) is { } underlying)
        {
            return new OptionalSetting(Of(underlying, property));
        }

        return type switch
        {
            { IsEnum: true } => new ChoiceSetting(type),
            _ when type == typeof(bool) => new BoolSetting(),
            _ when type == typeof(string) => new TextSetting(property?.IsDefined(typeof(FilePathAttribute)) == true),
            _ when type == typeof(Day) || type == typeof(DateOnly) => new DateSetting(type),
            _ when NumberSetting.Handles(type) => new NumberSetting(type, property?.GetCustomAttribute<BetweenAttribute>()),
            { IsSZArray: true } => new ListSetting(type, type.GetElementType()!, property),
            { GenericTypeArguments: [var item] } when type.IsAssignableFrom(typeof(List<>).MakeGenericType(item)) => new ListSetting(type, item, property),
            { GenericTypeArguments: [var key, var value] } when type.IsAssignableFrom(typeof(Dictionary<,>).MakeGenericType(key, value)) =>
                new MapSetting(key, value, property),
            { IsAbstract: false } when type.Namespace?.StartsWith("System", StringComparison.Ordinal) != true => RecordSetting.Of(type),
            _ => throw new PopSimException(
                $"The setting {property?.DeclaringType?.Name}.{property?.Name} is a {type.Name}, which a spec cannot hold. " +
                "Use a bool, number, string, Day, Rate, enum, list, dictionary or record."),
        };
    }

    /// <summary>The YAML's value, laid over the current one. A bad value adds a problem and returns the current one.</summary>
    public virtual object? Bind(YamlValue yaml, object? current, BindingSite site)
    {
        if (!yaml.IsNull && Read(yaml, current, site) is { } value)
        {
            return value;
        }

        site.Refuse(yaml, Expected + Hint(yaml));
        return current;
    }

    /// <summary>The value as a spec would write it.</summary>
    public JsonNode? ToJson(object? value) => value is null ? null : Write(value);

    /// <summary>The JSON Schema of valid values.</summary>
    /// <param name="current">The default, from which a record's keys take theirs.</param>
    public abstract JsonObject Schema(object? current);

    /// <summary>The value, or null if the YAML has the wrong shape.</summary>
    protected abstract object? Read(YamlValue yaml, object? current, BindingSite site);

    protected abstract JsonNode Write(object value);

    /// <summary>Text to follow <see cref="Expected"/> when this value is refused.</summary>
    protected virtual string Hint(YamlValue yaml) => "";
}

/// <summary>A setting that may also be null.</summary>
internal sealed class OptionalSetting(SettingType inner) : SettingType
{
    public SettingType Inner => inner;

    public override string Expected => $"{inner.Expected}, or null";

    public override object? Bind(YamlValue yaml, object? current, BindingSite site) => Read(yaml, current, site);

    public override JsonObject Schema(object? current) => new() { ["anyOf"] = new JsonArray(inner.Schema(current), new JsonObject { ["type"] = "null" }) };

    protected override object? Read(YamlValue yaml, object? current, BindingSite site) => yaml.IsNull ? null : inner.Bind(yaml, current, site);

    protected override JsonNode Write(object value) => inner.ToJson(value)!;
}

internal sealed class BoolSetting : SettingType
{
    public override string Expected => "true or false";

    public override JsonObject Schema(object? current) => new() { ["type"] = "boolean" };

    protected override object? Read(YamlValue yaml, object? current, BindingSite site) => (yaml as YamlScalar)?.AsBool();

    protected override JsonNode Write(object value) => (bool)value;
}

internal sealed class TextSetting(bool isPath) : SettingType
{
    public override string Expected => isPath ? "a path" : "text";

    /// <summary>The full path that a scalar names. <c>~/</c> is the user's home folder.</summary>
    public static string? FullPath(YamlScalar path)
    {
        var text = path.Text.StartsWith("~/", StringComparison.Ordinal)
            ? Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), path.Text[2..])
            : path.Text;
        return text.Length == 0 || text.Contains('\0', StringComparison.Ordinal)
            ? null
            : Path.GetFullPath(text, path.Origin.Folder ?? Environment.CurrentDirectory);
    }

    public override JsonObject Schema(object? current) => new() { ["type"] = "string" };

    protected override object? Read(YamlValue yaml, object? current, BindingSite site) =>
        yaml is not YamlScalar scalar ? null : isPath ? FullPath(scalar) : scalar.Text;

    protected override JsonNode Write(object value) => (string)value;
}
