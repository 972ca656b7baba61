using PopSim.Engine;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace PopSim.Artifacts;

/// <summary>Reads a recipe from YAML, and reports every problem with its line.</summary>
internal sealed class RecipeFile
{
    private const int MostBytes = 1 << 20;

    private readonly string path;
    private readonly List<string> problems = [];

    private RecipeFile(string path) => this.path = path;

    /// <summary>Reads a recipe. <paramref name="dataFolder"/> overrides its <c>data_folder</c>.</summary>
    public static Recipe Read(string path, string? dataFolder = null)
    {
        if (!File.Exists(path) || new FileInfo(path).Length > MostBytes)
        {
            var cause = File.Exists(path) ? $"a recipe is a YAML file of at most {MostBytes >> 20} MB" : "there is no such recipe";
            throw new InputException($"{path}: {cause}. Name a recipe, or give PUMS files with --pums.");
        }

        var file = new RecipeFile(path);
        var recipe = file.Parse(Load(path), dataFolder);
        return file.problems.Count == 0 ? recipe : throw new InputException(file.problems);
    }

    private static YamlNode Load(string path)
    {
        try
        {
            var stream = new YamlStream();
            stream.Load(new StringReader(File.ReadAllText(path)));
            return stream.Documents is [var document] ? document.RootNode : throw new InputException($"{path}: a recipe is one YAML document.");
        }
        catch (YamlException error)
        {
            throw new InputException($"{path}, line {error.Start.Line}: {error.Message}", error);
        }
    }

    private Recipe Parse(YamlNode root, string? dataFolder)
    {
        var top = Mapping(root, ["data_folder", "base", "sources", "tables"]);
        var home = Path.GetDirectoryName(Path.GetFullPath(path))!;
        dataFolder ??= Path.Combine(home, Text(top.GetValueOrDefault("data_folder")) ?? "");
        if (!Directory.Exists(dataFolder))
        {
            throw new InputException($"{path}: the data folder {dataFolder} does not exist. Change data_folder, or name the folder with --data.");
        }

        var basis = Text(top.GetValueOrDefault("base")) ?? Recipe.BundledBase;
        string[] sourceNames = [.. BuildSteps.All.SelectMany(step => step.Requires.Concat(step.Optional)).Distinct()];
        return new Recipe(
            [.. Mapping(top.GetValueOrDefault("sources"), sourceNames).Select(entry => Source(entry.Key, entry.Value, dataFolder))],
            [.. Mapping(top.GetValueOrDefault("tables"), null).Select(entry => Source(entry.Key, entry.Value, dataFolder))],
            basis is Recipe.BundledBase or Recipe.NoBase ? basis : Path.Combine(home, basis));
    }

    private RecipeSource Source(string name, YamlNode node, string dataFolder)
    {
        if (node is not YamlMappingNode)
        {
            return new RecipeSource(name, Files(node, dataFolder));
        }

        var fields = Mapping(node, ["files", "credit", "license"]);
        if (!fields.TryGetValue("files", out var files))
        {
            Report(node, $"'{name}' names no files. Add 'files:' with a path or a list of paths.");
        }

        var source = new RecipeSource(name, files is null ? [] : Files(files, dataFolder));
        return source with
        {
            Credit = Text(fields.GetValueOrDefault("credit")) ?? source.Credit,
            License = Text(fields.GetValueOrDefault("license")) ?? source.License,
        };
    }

    private List<string> Files(YamlNode node, string dataFolder)
    {
        var files = new List<string>();
        foreach (var item in node is YamlSequenceNode { Children.Count: > 0 } list ? list.Children : [node])
        {
            try
            {
                files.AddRange(Text(item) is { } text ? SourcePaths.Expand(text.Length == 0 ? "" : Path.Combine(dataFolder, text)) : []);
            }
            catch (InputException error)
            {
                Report(item, error.Message);
            }
        }

        return [.. files.Distinct()];
    }

    private Dictionary<string, YamlNode> Mapping(YamlNode? node, string[]? validKeys)
    {
        var entries = new Dictionary<string, YamlNode>();
        if (node is not (null or YamlMappingNode))
        {
            Report(node, "expected lines of 'key: value' here.");
        }

        foreach (var (keyNode, value) in (node as YamlMappingNode ?? []).Children)
        {
            if (Text(keyNode) is not { } key)
            {
                continue;
            }

            if (validKeys?.Contains(key) == false)
            {
                Report(keyNode, $"unknown key '{key}'. {Suggestion.For(key, validKeys)}");
                continue;
            }

            entries[key] = value;
        }

        return entries;
    }

    private string? Text(YamlNode? node)
    {
        if (node is not (null or YamlScalarNode))
        {
            Report(node, "expected one value here, not a list or a mapping.");
        }

        return (node as YamlScalarNode)?.Value;
    }

    private void Report(YamlNode node, string problem) => problems.Add($"{path}, line {node.Start.Line}: {problem}");
}
