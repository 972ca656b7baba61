using System.Text.Json;
using System.Text.Json.Serialization;
using PopSim.Engine;

namespace PopSim.Datasets;

/// <summary>The noise that was asked for, possible and achieved, by dataset, column and type.</summary>
public sealed partial class NoiseReport
{
    private const int CurrentFormat = 1;

    internal NoiseReport(IReadOnlyList<DatasetTally> datasets) => Datasets = datasets;

    /// <summary>The datasets that were written.</summary>
    public IReadOnlyList<DatasetTally> Datasets { get; }

    /// <summary>A line for each rate that could not be reached, because too few cells or rows are eligible.</summary>
    public IReadOnlyList<string> Warnings =>
    [
        .. from dataset in Datasets
           from noise in dataset.Noise
           where noise.Count > 0 && noise.Asked > noise.Eligible
           let place = noise.Column is null ? dataset.Name : $"{dataset.Name}.{noise.Column}"
           let unit = noise.Column is null ? "rows" : "cells"
           select FormattableString.Invariant(
               $"{place}: {noise.Type} was asked for {noise.Asked:0.##%} of {unit}, but only {noise.Eligible:0.##%} are eligible."),
    ];

    internal static NoiseReport Empty { get; } = new([]);

    /// <summary>Reads a report, such as a run's <c>noise_report.json</c>.</summary>
    /// <exception cref="InputException">The file is missing, damaged or of a newer format.</exception>
    public static NoiseReport Load(string path)
    {
        using var stream = InputFiles.Open(path);
        return Load(stream, path);
    }

    /// <summary>Writes the report as JSON.</summary>
    public void Save(string path) => AtomicFile.WriteText(path, ToJson() + "\n");

    /// <param name="stream">JSON.</param>
    /// <param name="name">What messages call it.</param>
    internal static NoiseReport Load(Stream stream, string name)
    {
        try
        {
            using var json = JsonDocument.Parse(stream);
            var version = json.RootElement.GetProperty("format_version").GetInt32();
            return version <= CurrentFormat
                ? new(json.Deserialize(Json.Default.Document)!.Datasets)
                : throw new InputException($"{name} has format version {version}, but this PopSim reads version {CurrentFormat}. Update PopSim.");
        }
        catch (Exception error) when (error is JsonException or IOException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InputException($"{name} is not a readable noise report ({error.Message}). Generate the datasets again.", error);
        }
    }

    internal string ToJson() => JsonSerializer.Serialize(new(CurrentFormat, Datasets, Warnings), Json.Default.Document);

    /// <summary>Adds up reports on different parts that had the same configuration.</summary>
    internal static NoiseReport Merge(IEnumerable<NoiseReport> reports) => new(
    [
        .. reports.SelectMany(report => report.Datasets).GroupBy(dataset => dataset.Name).Select(parts => new DatasetTally(
            parts.Key,
            parts.Sum(part => part.SourceRows),
            parts.Sum(part => part.WrittenRows),
            [.. parts.SelectMany(part => part.Noise)
                .GroupBy(noise => $"{noise.Column}/{noise.Type}").Select(same => same.Aggregate((sum, next) => sum.Plus(next)))])),
    ]);

    private sealed record Document(int FormatVersion, IReadOnlyList<DatasetTally> Datasets, IReadOnlyList<string> Warnings);

    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
        WriteIndented = true,
        NewLine = "\n",
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true)]
    [JsonSerializable(typeof(Document))]
    private sealed partial class Json : JsonSerializerContext;
}
