using System.Text;
using PopSim.Engine;

namespace PopSim.Tests;

/// <summary>Generates the key reference, which is also the snapshot of every key and its default.</summary>
public class SpecKeysPageTests
{
    private const string Introduction = """
        # Spec keys

        Every key under `configuration`, with its default. [specs.md](specs.md) explains the format. A bundled spec may set other values:
        `popsim spec show NAME` prints them. `[]` marks the items of a list, and `*` the entries of a map.

        This page is generated from the code by `SpecKeysPageTests`.

        """;

    private static List<(string Section, string Key, SettingKey Setting, object? Default)> AllKeys()
    {
        var readings = Spec.BundledNames.OrderBy(name => name != "us").SelectMany(name => SpecModel.Create(Spec.Load(name)).Readings.Readings);
        return
        [
            .. readings.SelectMany(
                reading => KeysOf(reading.Type, reading.Defaults, "").Select(key => (Section: reading.Name, key.Path, key.Setting, key.Default)))
                .DistinctBy(key => (key.Section, key.Path)),
        ];
    }

    [Test]
    public void Every_key_is_described() =>
        Assert.That(AllKeys().Where(key => key.Setting.Description == "").Select(key => $"{key.Section}.{key.Key}"), Is.Empty);

    [Test]
    public void The_page_is_current()
    {
        var page = new StringBuilder(Introduction);
        foreach (var section in AllKeys().GroupBy(key => key.Section))
        {
            page.Append("\n## ").Append(section.Key).Append("\n\n| Key | Default | Value | Meaning |\n|---|---|---|---|\n");
            foreach (var (_, key, setting, value) in section)
            {
                var isRecord = setting.Type is RecordSetting;
                string[] cells = [$"`{key}`", isRecord ? "" : $"`{ResolvedSpec.Show(setting.Type.ToJson(value))}`",
                    isRecord ? "a map" : setting.Type.Expected, setting.Description];
                page.Append("| ").AppendJoin(" | ", cells.Select(cell => cell.Replace("|", "\\|", StringComparison.Ordinal))).Append(" |\n");
            }
        }

        Approved.Matches("docs/spec-keys.md", page.ToString());
    }

    private static IEnumerable<(string Path, SettingKey Setting, object? Default)> KeysOf(SettingType type, object? defaults, string path) => type switch
    {
        OptionalSetting optional => KeysOf(optional.Inner, defaults, path),
        ListSetting list => KeysOf(list.Item, null, $"{path}[]"),
        MapSetting map => KeysOf(map.Value, null, $"{path}.*".TrimStart('.')),
        RecordSetting record => record.Keys.SelectMany(key =>
        {
            var (keyPath, value) = ($"{path}.{key.Name}".TrimStart('.'), key.Property.GetValue(defaults ?? record.CreateDefault()));
            return KeysOf(key.Type, value, keyPath).Prepend((keyPath, key, value));
        }),
        _ => [],
    };
}
