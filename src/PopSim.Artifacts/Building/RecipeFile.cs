using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Reads a recipe from YAML, and reports every problem with its line.</summary>
internal sealed class RecipeFile
{
    private readonly List<string> problems = [];
    private readonly bool findsFiles;
    private string dataFolder = "";

    private RecipeFile(bool findsFiles) => this.findsFiles = findsFiles;

    /// <summary>Reads a recipe. <paramref name="dataFolder"/> overrides its <c>data_folder</c>.</summary>
    public static Recipe Read(string path, string? dataFolder = null)
    {
        if (!File.Exists(path))
        {
            throw new InputException($"{path}: there is no such recipe. Name a YAML file, or give PUMS files with --pums.");
        }

        if (Path.GetExtension(path).ToUpperInvariant() is ".ZIP" or ".CSV" or ".GZ" or ".PARQUET")
        {
            throw new InputException($"{path} is data, and a recipe is a YAML file. Put --pums before PUMS files.");
        }

        return new RecipeFile(findsFiles: true).Parse(path, dataFolder);
    }

    /// <summary>Checks a recipe's keys and shape, without looking for its files.</summary>
    public static void Check(string path) => new RecipeFile(findsFiles: false).Parse(path, null);

    private Recipe Parse(string path, string? givenDataFolder)
    {
        var top = Entries(YamlFile.Load(path), ["data_folder", "base", "sources", "tables"]);
        var home = Path.GetDirectoryName(Path.GetFullPath(path))!;
        dataFolder = givenDataFolder ?? Path.Combine(home, Text(top.GetValueOrDefault("data_folder")) ?? "");
        if (findsFiles && !Directory.Exists(dataFolder))
        {
            throw new InputException([.. problems,
                $"{path}: the data folder {dataFolder} does not exist. Change data_folder, or name the folder with --data."]);
        }

        var basis = Text(top.GetValueOrDefault("base")) ?? Recipe.BundledBase;
        string[] sourceNames = [.. BuildSteps.All.SelectMany(step => step.Sources).Distinct()];
        var recipe = new Recipe(
            [.. Entries(top.GetValueOrDefault("sources"), sourceNames).Select(entry => Source(entry.Key, entry.Value))],
            [.. Entries(top.GetValueOrDefault("tables"), validKeys: null).Select(entry => Source(entry.Key, entry.Value))],
            basis is Recipe.BundledBase or Recipe.NoBase ? basis : Path.Combine(home, basis));
        return problems.Count == 0 ? recipe : throw new InputException(problems);
    }

    private RecipeSource Source(string name, YamlValue value)
    {
        var fields = value is YamlMap ? Entries(value, ["files", "credit", "license"]) : new() { ["files"] = value };
        var listed = fields.GetValueOrDefault("files") switch
        {
            null or { IsNull: true } => [],
            YamlList list => list.Items,
            var one => [one],
        };
        if (listed.Count == 0)
        {
            problems.Add($"{value.Origin}: '{name}' names no files. Give it a path or a list of paths.");
        }

        var source = new RecipeSource(name, [.. listed.SelectMany(Files).Distinct()]);
        return source with
        {
            Credit = Text(fields.GetValueOrDefault("credit")) ?? source.Credit,
            License = Text(fields.GetValueOrDefault("license")) ?? source.License,
        };
    }

    private string[] Files(YamlValue value)
    {
        try
        {
            return Text(value) is { } text && findsFiles ? SourcePaths.Expand(text.Length == 0 ? "" : Path.Combine(dataFolder, text)) : [];
        }
        catch (InputException error)
        {
            problems.Add($"{value.Origin}: {error.Message}");
            return [];
        }
    }

    private Dictionary<string, YamlValue> Entries(YamlValue? value, string[]? validKeys)
    {
        if (value is { IsNull: false } and not YamlMap)
        {
            problems.Add($"{value.Origin}: this is {value.Shown}, but must be lines of 'key: value'.");
        }

        var entries = new Dictionary<string, YamlValue>();
        foreach (var entry in (value as YamlMap)?.Entries ?? [])
        {
            if (validKeys?.Contains(entry.Key) == false)
            {
                problems.Add($"{entry.Origin}: unknown key '{YamlScalar.Shorten(entry.Key)}'. {Suggestion.For(entry.Key, validKeys)}");
            }
            else
            {
                entries[entry.Key] = entry.Value;
            }
        }

        return entries;
    }

    private string? Text(YamlValue? value)
    {
        if (value is not (null or YamlScalar))
        {
            problems.Add($"{value.Origin}: this is {value.Shown}, but must be a single value.");
        }

        return (value as YamlScalar)?.Text;
    }
}
