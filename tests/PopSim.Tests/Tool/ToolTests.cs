using System.CommandLine;
using PopSim.Cli;
using PopSim.Engine;

namespace PopSim.Tests;

public class ToolTests
{
    private static IEnumerable<ToolCommand> Commands(Command command) => command.Subcommands.SelectMany(Commands).Prepend((ToolCommand)command);

    [Test]
    public void Flags_are_as_released()
    {
        var lines = Commands(Tool.CreateRoot()).Where(command => !command.Hidden).SelectMany(command => command.Arguments
            .Select(argument => $"  {argument.Name.ToUpperInvariant()}{(argument.Arity.MinimumNumberOfValues == 0 ? " (optional)" : "")}")
            .Concat(command.Options.Where(option => !option.Hidden)
                .Select(option => $"  {string.Join(' ', option.Aliases.Prepend(option.Name))}{(option.Required ? " (required)" : "")}")
                .Order(StringComparer.Ordinal))
            .Prepend(HelpText.FullName(command)));
        Approved.Matches("tests/PopSim.Tests/Tool/flags.approved.txt", string.Join('\n', lines) + "\n");
    }

    [Test]
    public void Every_command_has_help_with_examples_that_parse()
    {
        foreach (var command in Commands(Tool.CreateRoot()).Where(command => !command.Hidden))
        {
            var help = Cli.Run([.. HelpText.FullName(command).Split(' ').Skip(1), "--help"]);
            Assert.That((help.ExitCode, help.Error), Is.EqualTo((0, "")), command.Name);
            Assert.That(help.Out, Does.Contain("Examples:").And.Not.Match("\e"), command.Name);
            Assert.That(command.Options.Where(option => !option.Hidden && string.IsNullOrEmpty(option.Description)), Is.Empty, command.Name);
            command.Examples.ToList().ForEach(DocExampleTests.AssertParses);
        }
    }

    [TestCase("spce", "Did you mean 'spec'?")]
    [TestCase("spec chek", "Did you mean 'check'?")]
    [TestCase("spec chek --help", "Did you mean 'check'?")]
    [TestCase("spec", "needs a command: list, show, check, schema")]
    [TestCase("spec show --populaton 5", "Did you mean '--population'?")]
    [TestCase("spec show us --jsn", "Did you mean '--json'?")]
    [TestCase("spec show refrence", "Did you mean 'reference'?")]
    [TestCase("spec show --seed", "'--seed'")]
    [TestCase("spec show --population lots", "--population: population.population_size is 'lots'")]
    [TestCase("spec show --state Ohoi", "Did you mean 'Ohio'?")]
    [TestCase("spec show --set time.step_size", "has no '='")]
    public void A_mistake_exits_2_with_the_fix_on_standard_error(string commandLine, string expected)
    {
        var result = Cli.Run(commandLine.Split(' '));
        Assert.That((result.ExitCode, result.Out), Is.EqualTo((2, "")));
        Assert.That(result.Error, Does.Contain(expected));
    }

    [TestCase(true, false, true)]
    [TestCase(true, true, false)]
    [TestCase(false, false, false)]
    public void Colour_needs_a_terminal_and_no_NO_COLOR(bool onTerminal, bool noColour, bool coloured)
    {
        using var error = new StringWriter();
        Tool.Run(["spce"], new Terminal(TextWriter.Null, error) { ErrorIsTerminal = onTerminal, NoColour = noColour });
        Assert.That(error.ToString().Contains('\e', StringComparison.Ordinal), Is.EqualTo(coloured));
    }

    [Test]
    public void Progress_is_silent_off_a_terminal()
    {
        using var error = new StringWriter();
        using (var bar = new Terminal(TextWriter.Null, error).Progress())
        {
            bar.Report(0.5);
        }

        Assert.That(error.ToString(), Is.Empty);
    }

    [Test]
    public void Time_remaining_follows_the_pace_since_a_resume()
    {
        using var error = new StringWriter();
        var clock = new ManualClock();
        using var bar = new ProgressBar(error, "", clock);
        bar.Report(new ProgressReport("Simulating", 0.5));
        clock.Seconds = 30;
        bar.Report(new ProgressReport("Simulating", 0.625, "2030-01-01"));
        Assert.That(error.ToString().Split('\r')[^1], Is.EqualTo("Simulating [############--------]  62%  1 min 30 s left  2030-01-01\e[K"));
    }

    private sealed class ManualClock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
