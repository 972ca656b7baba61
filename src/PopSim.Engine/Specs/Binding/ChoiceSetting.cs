using System.Text.Json;
using System.Text.Json.Nodes;

namespace PopSim.Engine;

/// <summary>A member of an enum, by its snake_case name or its label, in any letter case.</summary>
internal sealed class ChoiceSetting(Type type) : SettingType
{
    private const int MostChoicesListed = 8;

    // Codes such as OH keep their capitals.
    private readonly string[] names =
        Array.ConvertAll(Enum.GetNames(type), name => name.Any(char.IsLower) ? JsonNamingPolicy.SnakeCaseLower.ConvertName(name) : name);
    private readonly Array values = Enum.GetValues(type);

    public IReadOnlyList<string> Names => names;

    public override string Expected => $"one of {string.Join(", ", names.Take(MostChoicesListed))}{(names.Length > MostChoicesListed ? ", ..." : "")}";

    public object? Find(string text)
    {
        var index = IndexIn(names) ?? IndexIn(Labels.Of(type)) ?? IndexIn(Enum.GetNames(type));
        return index is null ? null : values.GetValue(index.Value);

        int? IndexIn(string[] spellings) =>
            Array.FindIndex(spellings, name => name.Equals(text, StringComparison.OrdinalIgnoreCase)) is >= 0 and var i ? i : null;
    }

    public override object? Bind(YamlValue yaml, object? current, BindingSite site)
    {
        if (yaml is YamlScalar { IsNull: false } scalar && Find(scalar.Text) is null)
        {
            site.Refuse(yaml, $"a known name. {site.Suggest(scalar.Text, names)}");
            return current;
        }

        return base.Bind(yaml, current, site);
    }

    public override JsonObject Schema(object? current) =>
        new() { ["enum"] = new JsonArray([.. names.Union(Labels.Of(type)).Select(name => (JsonNode)name)]) };

    protected override object? Read(YamlValue yaml, object? current, BindingSite site) => yaml is YamlScalar scalar ? Find(scalar.Text) : null;

    protected override JsonNode Write(object value) => names[Array.IndexOf(values, value)];
}
