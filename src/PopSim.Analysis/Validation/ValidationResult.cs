using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using PopSim.Engine;

namespace PopSim.Analysis;

/// <summary>Every check of a run.</summary>
public sealed class ValidationResult
{
    private const int CurrentFormat = 1;

    // Below this, most random groups hold a handful of people and standard errors mean little.
    private const int FewestPeople = 1_000;

    private ValidationResult(IReadOnlyList<Check> checks, IReadOnlyList<string> warnings) => (Checks, Warnings) = (checks, warnings);

    /// <summary>The checks, by group.</summary>
    public IReadOnlyList<Check> Checks { get; }

    /// <summary>What the run could not do as asked, such as an event that could not be forced.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Whether no check failed.</summary>
    public bool Passed => Count(Verdict.Fail) == 0;

    /// <summary>The number of checks with a verdict.</summary>
    public int Count(Verdict verdict) => Checks.Count(check => check.Verdict == verdict);

    /// <summary>The contents of validation.json.</summary>
    public string ToJson()
    {
        using var stream = new MemoryStream();
        using (var json = new Utf8JsonWriter(stream, new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            json.WriteNumber("format_version", CurrentFormat);
            json.WriteBoolean("passed", Passed);
            json.WriteString("summary", ToString());
            json.WriteStartArray("warnings");
            Warnings.ToList().ForEach(json.WriteStringValue);
            json.WriteEndArray();
            json.WriteStartArray("checks");
            Checks.ToList().ForEach(check => Write(json, check));
            json.WriteEndArray();
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(stream.ToArray()) + "\n";
    }

    /// <summary>The number of checks with each verdict.</summary>
    public override string ToString() => Summary(Checks);

    internal static string Summary(IEnumerable<Check> checks) =>
        string.Join(", ", checks.CountBy(check => check.Verdict).OrderBy(count => count.Key).Select(count =>
        $"{count.Value} {count.Key switch { Verdict.Pass => "passed", Verdict.Fail => "failed", Verdict.TooFewPeople => "with too few people", _ => "not applicable" }}"));

    internal static ValidationResult Of(Evidence run)
    {
        var statistical = LifeCourseChecks.Of(run).Concat(CensusChecks.Of(run))
            .Select(check =>
                check.Verdict != Verdict.NotApplicable && run.Run.Population < FewestPeople ? check with { Verdict = Verdict.TooFewPeople } : check);
        var inputs = InputChecks.Of(run).ToList();
        var shortfalls = inputs.Where(check => check is { Group: "Alignment", Verdict: Verdict.Fail })
            .Select(check => $"alignment: {check.Name}: {check.Value}. {check.Note}");
        return new([.. inputs, .. statistical], [.. run.Tables.Notes, .. shortfalls]);
    }

    private static void Write(Utf8JsonWriter json, Check check)
    {
        json.WriteStartObject();
        json.WriteString("group", check.Group);
        json.WriteString("name", check.Name);
        json.WriteString("verdict", JsonNamingPolicy.SnakeCaseLower.ConvertName(check.Verdict.ToString()));
        (string, double?)[] figures =
            [("value", check.Value), ("standard_error", check.StandardError), ("target", check.Target),
                ("tolerance", check.Tolerance), ("low", check.Low), ("high", check.High)];
        foreach (var (name, figure) in figures)
        {
            json.WritePropertyName(name);
            if (figure is { } number)
            {
                json.WriteNumberValue(TableCsv.Round(number, 6));
            }
            else
            {
                json.WriteNullValue();
            }
        }

        json.WriteString("source", check.Source);
        json.WriteBoolean("fitted", check.Fitted);
        json.WriteString("note", check.Note);
        json.WriteEndObject();
    }
}
