using System.Text.Json;
using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Reads a published table that comes as JSON.</summary>
internal static class JsonSource
{
    /// <param name="path">The file.</param>
    /// <param name="shape">Describes what the file must hold, for the error.</param>
    /// <param name="read">Takes the values out. A missing key or a wrong type becomes an <see cref="InputException"/>.</param>
    public static T Read<T>(string path, string shape, Func<JsonElement, T> read)
    {
        try
        {
            using var text = new StreamReader(InputFiles.Open(path));
            using var document = JsonDocument.Parse(text.ReadToEnd());
            return read(document.RootElement);
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException
            or OverflowException or InvalidDataException)
        {
            throw new InputException($"{path}: this is not JSON with {shape}. {error.Message}", error);
        }
    }
}
