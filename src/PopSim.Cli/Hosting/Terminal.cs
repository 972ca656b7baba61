using System.Text.Json;
using System.Text.Json.Serialization;

namespace PopSim.Cli;

/// <summary>ANSI codes for styles of text.</summary>
internal enum Colour
{
    Bold = 1,
    Dim = 2,
    Red = 31,
    Green = 32,
    Yellow = 33,
}

/// <summary>What a command talks to. Data goes to standard output; progress and messages go to standard error.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, CancellationToken cancellation = default)
{
    public TextWriter Out => output;

    public TextWriter Error => error;

    /// <summary>Cancelled by Ctrl-C or SIGTERM.</summary>
    public CancellationToken Cancellation => cancellation;

    public bool OutIsTerminal { get; init; }

    public bool ErrorIsTerminal { get; init; }

    public bool NoColour { get; init; }

    public static Terminal ForConsole(CancellationToken cancellation)
    {
        var capable = Environment.GetEnvironmentVariable("TERM") != "dumb";
        return new(Console.Out, Console.Error, cancellation)
        {
            OutIsTerminal = capable && !Console.IsOutputRedirected,
            ErrorIsTerminal = capable && !Console.IsErrorRedirected,
            NoColour = Environment.GetEnvironmentVariable("NO_COLOR") is { Length: > 0 },
        };
    }

    /// <summary>Styles text for standard output, if that is a terminal.</summary>
    public string Paint(string text, Colour colour) => Paint(text, colour, OutIsTerminal);

    public void Message(string text) => error.WriteLine(text);

    public void Note(string text) => error.WriteLine($"{Paint("note:", Colour.Bold, ErrorIsTerminal)} {text}");

    public void Warn(string text) => error.WriteLine($"{Paint("warning:", Colour.Yellow, ErrorIsTerminal)} {text}");

    public void Fail(string text) => error.WriteLine($"{Paint("error:", Colour.Red, ErrorIsTerminal)} {text}");

    /// <summary>A bar on standard error, drawn only on a terminal. Dispose it before printing anything else.</summary>
    public ProgressBar Progress(bool quiet = false, string stage = "Working") => new(quiet || !ErrorIsTerminal ? null : error, stage, TimeProvider.System);

    /// <summary>Prints an object or a JSON node, with snake_case names.</summary>
    public void Json(object? value) => output.WriteLine(JsonSerializer.Serialize(value, JsonStyle.Options));

    /// <summary>Prints aligned columns. A column of numbers is aligned to the right.</summary>
    public void Table(IReadOnlyList<string> headers, IEnumerable<IReadOnlyList<string>> rows)
    {
        var body = rows.ToList();
        var columns = headers.Select((header, i) => (
            Width: body.Select(row => row[i].Length).Append(header.Length).Max(),
            Numeric: body.TrueForAll(row => row[i].All(c => char.IsAsciiDigit(c) || ".,%+-".Contains(c, StringComparison.Ordinal))))).ToList();
        output.WriteLine(Paint(Line(headers), Colour.Bold));
        body.ForEach(row => output.WriteLine(Line(row)));

        string Line(IReadOnlyList<string> cells) =>
            string.Join("  ", columns.Select((column, i) => column.Numeric ? cells[i].PadLeft(column.Width) : cells[i].PadRight(column.Width))).TrimEnd();
    }

    private string Paint(string text, Colour colour, bool onTerminal) => onTerminal && !NoColour ? $"\e[{(int)colour}m{text}\e[0m" : text;

    /// <summary>Apart from <see cref="Terminal"/>, so that commands without JSON never load the serializer.</summary>
    private static class JsonStyle
    {
        public static readonly JsonSerializerOptions Options = new()
        {
            WriteIndented = true,
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
            Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
        };
    }
}
