using System.CommandLine;
using System.CommandLine.Parsing;
using PopSim.Engine;

namespace PopSim.Cli;

/// <summary>Words the mistakes in a command line.</summary>
internal static class UsageErrors
{
    public static void RefuseUnknownCommand(ParseResult arguments)
    {
        var command = arguments.CommandResult.Command;
        if (command.Subcommands.Count > 0 && arguments.UnmatchedTokens is [var typed, ..] && !IsFlag(typed))
        {
            throw new InputException(
                $"'{HelpText.FullName(command)}' has no command '{typed}'. {Suggestion.For(typed, command.Subcommands.Select(c => c.Name))}");
        }
    }

    public static void Refuse(ParseResult arguments)
    {
        RefuseUnknownCommand(arguments);
        var command = (ToolCommand)arguments.CommandResult.Command;
        var name = HelpText.FullName(command);

        // The parser takes a mistyped flag for a positional argument if the command has one free.
        var unknownFlags = arguments.CommandResult.Children.OfType<ArgumentResult>().SelectMany(result => result.Tokens).Select(token => token.Value)
            .Where(_ => arguments.Tokens.All(token => token.Type != TokenType.DoubleDash))
            .Concat(arguments.UnmatchedTokens).Where(IsFlag).Select(flag => flag.Split('=')[0]).ToList();
        var flags = command.Options.Where(option => !option.Hidden).Select(option => option.Name).Append("--help").Distinct();
        if (unknownFlags.Count > 0)
        {
            throw new InputException([.. unknownFlags.Select(flag => $"'{name}' has no option '{flag}'. {Suggestion.For(flag, flags)}")]);
        }

        if (command.Work is null)
        {
            throw new InputException($"'{name}' needs a command: {string.Join(", ", command.Subcommands.Where(c => !c.Hidden).Select(c => c.Name))}.");
        }

        if (arguments.Errors.Count > 0)
        {
            throw new InputException([.. arguments.Errors.Select(error => $"{Reword(error)} See '{name} --help'.")]);
        }
    }

    private static bool IsFlag(string token) => token is ['-', var second, ..] && !char.IsAsciiDigit(second);

    private static string Reword(ParseError error)
    {
        if (error.SymbolResult is not OptionResult { Tokens: [.., var token] } result || !error.Message.StartsWith("Cannot parse", StringComparison.Ordinal))
        {
            return error.Message;
        }

        var type = Nullable.GetUnderlyingType(result.Option.ValueType) ?? result.Option.ValueType;
        var expected = type == typeof(int) ? "a whole number below 2,147,483,648, written in plain digits"
            : type == typeof(long) || type == typeof(ulong) ? "a whole number, written in plain digits"
            : type == typeof(double) ? "a number such as 0.25"
            : type == typeof(DateOnly) ? "a date such as 2030-04-01"
            : type.IsEnum ? $"one of {string.Join(", ", Enum.GetNames(type)).ToLowerInvariant()}"
            : null;
        return expected is null ? error.Message : $"{result.Option.Name} is '{token.Value}', but must be {expected}.";
    }
}
