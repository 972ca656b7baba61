using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;
using PopSim.Engine;

namespace PopSim.Inference;

/// <summary>A fit's output folder. Each origin's draws are saved under a digest of its data and settings, so a second run reuses them.</summary>
internal sealed class FitFolder
{
    public const int FormatVersion = 1;

    public const string Arrivals = "arrivals.csv";
    public const string RegionArrivals = "region_arrivals.csv";
    public const string Stocks = "stocks.csv";
    public const string StockTotals = "stock_totals.csv";
    public const string Draws = "draws.csv";
    public const string Parameters = "parameters.csv";
    public const string HoldOut = "hold_out.csv";
    public const string Diagnostics = "diagnostics.json";
    public const string Totals = "totals.csv";
    public const string Branches = "branches.yaml";
    public const string Report = "report.html";

    private const string Saved = "posteriors";

    private static readonly string[] Results =
        [Arrivals, RegionArrivals, Stocks, StockTotals, Draws, Parameters, HoldOut, Diagnostics, Totals, Branches, Report];

    private static readonly JsonSerializerOptions Compact = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
    };

    private static readonly JsonSerializerOptions Indented = new(Compact) { WriteIndented = true, NewLine = "\n" };

    private FitFolder(string root) => Root = root;

    public string Root { get; }

    public string this[string name] => Path.Combine(Root, name);

    /// <summary>Creates the folder, or takes over that of an earlier fit. It never replaces a file that a fit did not write.</summary>
    public static FitFolder Prepare(string path)
    {
        if (path.Length == 0 || File.Exists(path))
        {
            throw new InputException($"The output '{path}' is not a folder. Name a new or empty folder.");
        }

        var folder = new FitFolder(Path.GetFullPath(path));
        if (!Directory.Exists(folder[Saved]) && Results.FirstOrDefault(name => Path.Exists(folder[name])) is { } taken)
        {
            throw new InputException($"{Path.Combine(path, taken)} exists and is not part of an earlier fit. Name another output folder.");
        }

        folder.RefuseNewerFormat();
        try
        {
            Directory.CreateDirectory(folder[Saved]);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"The output folder '{path}' cannot be created: {error.Message} Name another.", error);
        }

        return folder;
    }

    /// <summary>Identifies everything that an origin's draws depend on.</summary>
    public static string Digest(OriginData origin, MigrationFitSettings settings, LifeTable lifeTable)
    {
        var relevant = settings with { Origins = [], Threads = null, ArtifactPath = null, Forecast = new() };
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var version = typeof(FitFolder).Assembly.GetName().Version?.ToString();
        hash.AppendData(
            JsonSerializer.SerializeToUtf8Bytes(new { FormatVersion, version, origin.Name, origin.LatinAmericanShare, relevant, lifeTable }, Compact));
        foreach (var (year, (entryFrom, entryTo, ageFrom, ageTo), population, respondents, error) in origin.Observations)
        {
            hash.AppendData(MemoryMarshal.AsBytes<double>([year, entryFrom, entryTo, ageFrom, ageTo, population, respondents, error ?? -1]));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset().AsSpan(0, 12));
    }

    /// <summary>The draws that an earlier run saved. Null if there are none, or they are damaged and must be made again.</summary>
    public OriginDraws? Load(string digest, int parameterCount)
    {
        try
        {
            var fit = JsonSerializer.Deserialize<OriginDraws>(File.ReadAllBytes(SavedPath(digest)), Compact);
            return fit is { Draws.Length: > 0 } && fit.Draws.All(draw => draw?.Length == parameterCount) ? fit : null;
        }
        catch (Exception error) when (error is FileNotFoundException or JsonException)
        {
            return null;
        }
    }

    public void Save(string digest, OriginDraws fit) => AtomicFile.WriteText(SavedPath(digest), JsonSerializer.Serialize(fit, Compact));

    /// <summary>Removes an earlier fit's results, so that none is taken for this one's. Its saved draws stay.</summary>
    public void ClearResults() => Array.ForEach(Results, name => File.Delete(this[name]));

    public void WriteDiagnostics(MigrationFit fit, MigrationFitSettings settings, bool finished)
    {
        var origins = fit.Origins.Select(origin => new { origin.Origin, origin.Region, origin.Trusted, origin.Diagnostics, origin.HoldOut });
        var content = new { FormatVersion, finished, fit.Warnings, fit.Notes, origins, Settings = settings with { Threads = null } };
        AtomicFile.WriteText(this[Diagnostics], JsonSerializer.Serialize(content, Indented) + "\n");
    }

    private string SavedPath(string digest) => Path.Combine(Root, Saved, $"{digest}.json");

    private void RefuseNewerFormat()
    {
        try
        {
            if (File.Exists(this[Diagnostics])
                && JsonSerializer.Deserialize<Header>(File.ReadAllBytes(this[Diagnostics]), Compact) is { FormatVersion: > FormatVersion } newer)
            {
                throw new InputException(
                    $"{this[Diagnostics]}: this fit has format version {newer.FormatVersion}, and this PopSim knows version {FormatVersion}. "
                    + "Upgrade PopSim, or name another output folder.");
            }
        }
        catch (JsonException)
        {
            // A damaged file is about to be replaced.
        }
    }

    private sealed record Header(int FormatVersion);
}
