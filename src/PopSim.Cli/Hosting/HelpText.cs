using System.CommandLine;
using System.Text;

namespace PopSim.Cli;

/// <summary>Lays out a command's help. The parser's own layout has no place for examples.</summary>
internal static class HelpText
{
    private const int Width = 110;

    public static string FullName(Command command) =>
        command.Parents.FirstOrDefault() is Command parent ? $"{FullName(parent)} {command.Name}" : command.Name;

    public static void Write(ToolCommand command, Terminal terminal)
    {
        var options = command.Options.Where(option => !option.Hidden).ToList();
        var subcommands = command.Subcommands.Where(subcommand => !subcommand.Hidden).ToList();
        var usage = command.Arguments.Select(Label)
            .Concat(options.Where(option => option.Required).Select(option => option.Name + ValueLabel(option)))
            .Prepend(FullName(command)).Append(subcommands.Count > 0 ? "COMMAND" : "[options]");

        terminal.Out.WriteLine(Wrap(command.Description, 0));
        WriteSection(terminal, "Usage", [string.Join(' ', usage)]);
        WriteSection(terminal, "Commands", Columns([.. subcommands.Select(subcommand => new Row(subcommand.Name, subcommand.Description))]));
        WriteSection(terminal, "Arguments", Columns([.. command.Arguments.Select(argument => new Row(Label(argument), argument.Description))]));
        WriteSection(terminal, "Options", Columns([.. options.Select(option => new Row(Label(option), Describe(option)))]));
        WriteSection(
            terminal, "Examples", command.Examples.Count > 0 ? command.Examples : [.. subcommands.Cast<ToolCommand>().SelectMany(c => c.Examples.Take(1))]);
    }

    private static void WriteSection(Terminal terminal, string title, IReadOnlyList<string> lines)
    {
        if (lines.Count > 0)
        {
            terminal.Out.WriteLine();
            terminal.Out.WriteLine(terminal.Paint($"{title}:", Colour.Bold));
            terminal.Out.WriteLine("  " + string.Join(terminal.Out.NewLine + "  ", lines));
        }
    }

    private static string[] Columns(Row[] rows)
    {
        var width = rows.Length == 0 ? 0 : rows.Max(row => row.Name.Length) + 2;
        return [.. rows.Select(row => row.Name.PadRight(width) + Wrap(row.Text, width + 2))];
    }

    private static string Label(Argument argument)
    {
        var name = (argument.HelpName ?? argument.Name).ToUpperInvariant() + (argument.Arity.MaximumNumberOfValues > 1 ? "..." : "");
        return argument.Arity.MinimumNumberOfValues == 0 || argument.HasDefaultValue ? $"[{name}]" : name;
    }

    private static string Label(Option option) =>
        string.Join(", ", option.Aliases.Where(alias => alias != "-?").Append(option.Name).OrderBy(name => name.Length)) + ValueLabel(option);

    private static string ValueLabel(Option option) =>
        option.ValueType == typeof(bool) || option.Arity.MaximumNumberOfValues == 0
            ? ""
            : " " + (option.HelpName ?? option.Name.TrimStart('-').ToUpperInvariant());

    private static string? Describe(Option option) =>
        option.HasDefaultValue && option.GetDefaultValue() is { } value and (string or int or long or double)
            && option.Description?.Contains("default", StringComparison.OrdinalIgnoreCase) != true
            ? FormattableString.Invariant($"{option.Description} Default: {value}.") : option.Description;

    private static string Wrap(string? text, int indent)
    {
        var wrapped = new StringBuilder();
        var column = indent;
        foreach (var word in (text ?? "").Split(' '))
        {
            if (column > indent && column + word.Length >= Width)
            {
                wrapped.AppendLine().Append(' ', indent);
                column = indent;
            }

            var piece = column > indent ? " " + word : word;
            wrapped.Append(piece);
            column += piece.Length;
        }

        return wrapped.ToString();
    }

    private sealed record Row(string Name, string? Text);
}
