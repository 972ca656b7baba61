namespace PopSim.Engine;

/// <summary>Lays YAML over a settings record, and collects every problem on the way.</summary>
internal static class Binder
{
    /// <summary>The defaults with the YAML's keys laid over them. A bad value adds a problem and leaves the default.</summary>
    /// <param name="yaml">The map to read, or null for none.</param>
    /// <param name="defaults">It is not changed.</param>
    /// <param name="problems">Receives one line for each problem.</param>
    /// <param name="path">What messages put before each key.</param>
    public static T Bind<T>(YamlValue? yaml, T defaults, ICollection<string> problems, string path = "")
        where T : class => yaml is null ? defaults : (T)SettingType.Of(defaults.GetType(), typeof(T)).Bind(yaml, defaults, new(path, problems))!;
}

/// <summary>The key being read, and where its problems go.</summary>
internal readonly record struct BindingSite(string Path, ICollection<string> Problems)
{
    /// <summary>Past this many problems, nobody reads on, and finding each one's nearest name would take seconds.</summary>
    public const int MostSuggestions = 200;

    public BindingSite Key(string key) => this with { Path = Path.Length == 0 ? key : $"{Path}.{YamlScalar.Shorten(key)}" };

    public BindingSite Item(int index) => this with { Path = $"{Path}[{index}]" };

    public void Refuse(YamlValue value, string expected) =>
        Problems.Add($"{value.Origin}: {(Path.Length == 0 ? "the content" : Path)} is {value.Shown}, but must be {expected.TrimEnd('.')}.");

    public void RefuseKey(YamlEntry entry, IEnumerable<string> valid) =>
        Problems.Add($"{entry.Origin}: unknown key '{YamlScalar.Shorten(entry.Key)}'{(Path.Length == 0 ? "" : $" in {Path}")}. {Suggest(entry.Key, valid)}");

    public string Suggest(string typed, IEnumerable<string> valid) => Problems.Count < MostSuggestions ? Suggestion.For(typed, valid) : "Check its spelling.";
}
