using System.Text.Json.Nodes;

namespace PopSim;

/// <summary>The JSON Schema of a spec file. It is draft 7, which editors support best.</summary>
internal static class SpecSchema
{
    public static JsonObject Of(SpecModel model) => new()
    {
        ["$schema"] = "http://json-schema.org/draft-07/schema#",
        ["title"] = "PopSim model spec",
        ["type"] = "object",
        ["additionalProperties"] = false,
        ["properties"] = new JsonObject
        {
            ["extends"] = Described(Text(Spec.BundledNames), "A bundled spec's name, or the path of a spec. This one is laid over it."),
            ["description"] = Described(Text([]), "One line that says what the spec is for."),
            ["plugins"] = Described(new() { ["type"] = "array", ["items"] = Text([]) }, "Paths of .NET assemblies that hold your own components."),
            ["components"] = Described(Components(), "Components to add. Keys above the lists are only labels."),
            ["remove_components"] = Described(Components(), "Components of the extended spec to leave out."),
            ["configuration"] = Described(
                new() { ["type"] = new JsonArray("object", "null"), ["properties"] = model.Readings.Schemas(), ["additionalProperties"] = false },
                "The components' settings, by section."),
        },
        ["definitions"] = new JsonObject
        {
            ["components"] = new JsonObject
            {
                ["type"] = new JsonArray("array", "object"),
                ["items"] = Text(model.Document.Components.Select(call => call.ToString()).Union(model.Catalog.Names.Select(name => $"{name}()"))),
                ["additionalProperties"] = new JsonObject { ["$ref"] = "#/definitions/components" },
            },
        },
    };

    private static JsonObject Components() => new() { ["allOf"] = new JsonArray(new JsonObject { ["$ref"] = "#/definitions/components" }) };

    private static JsonObject Text(IEnumerable<string> examples) =>
        new() { ["type"] = "string", ["examples"] = new JsonArray([.. examples.Select(example => (JsonNode)example)]) };

    private static JsonObject Described(JsonObject schema, string description)
    {
        schema["description"] = description;
        return schema;
    }
}
