using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using PopSim.Cli;

namespace PopSim.Tests;

[NonParallelizable]
public partial class DocExampleTests
{
    private static IEnumerable<DocExample> CSharpExamples => DocExample.In("csharp", "cs", "c#");

    private static IEnumerable<DocExample> YamlExamples => DocExample.In("yaml", "yml");

    private static IEnumerable<DocExample> ShellExamples => DocExample.In("sh", "bash", "shell").Where(example => CommandLine().IsMatch(example.Code));

    [TestCaseSource(nameof(CSharpExamples))]
    public void CSharp_compiles_and_runs_where_marked(DocExample example)
    {
        if (IsExcerpt(example))
        {
            return;
        }

        var image = CSharp.Compile(example.Code);
        if (example.Marks.Contains("run"))
        {
            CSharp.Run(image);
        }
    }

    [TestCaseSource(nameof(YamlExamples))]
    public void Yaml_is_accepted_by_its_reader(DocExample example)
    {
        if (IsExcerpt(example))
        {
            return;
        }

        using var folder = new TempFolder();
        var read = YamlKinds.Readers[example.Mark("yaml") ?? "spec"];
        Assert.That(() => read(folder.Write("example.yaml", example.Code)), Throws.Nothing);
    }

    [TestCaseSource(nameof(ShellExamples))]
    public void Command_lines_parse(DocExample example)
    {
        foreach (Match line in CommandLine().Matches(example.Code.Replace("\\\n", " ", StringComparison.Ordinal)))
        {
            AssertParses(line.Value);
        }
    }

    internal static void AssertParses(string commandLine)
    {
        var arguments = Tool.Parse([.. ShellWord().Matches(commandLine).Select(word => word.Value)
            .TakeWhile(word => !"#|>&;".Contains(word[0], StringComparison.Ordinal)).Skip(1).Select(word => word.Trim('\'', '"'))]);
        if (!arguments.Tokens.Any(token => token is { Type: TokenType.Option, Value: "--help" or "--version" }))
        {
            Assert.That(() => UsageErrors.Refuse(arguments), Throws.Nothing, commandLine);
        }
    }

    /// <summary>An excerpt is checked against its file, which is built and run with the examples.</summary>
    private static bool IsExcerpt(DocExample example)
    {
        if (example.Mark("from") is not { } file)
        {
            return false;
        }

        Assert.That(Unindent(File.ReadAllText(Path.Combine(TestPaths.Repository, file))), Does.Contain(Unindent(example.Code)));
        return true;

        static string Unindent(string code) => string.Join('\n', code.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));
    }

    [GeneratedRegex(@"^ *popsim .*$", RegexOptions.Multiline)]
    private static partial Regex CommandLine();

    [GeneratedRegex("""(?:'[^']*'|"[^"]*"|\S)+""")]
    private static partial Regex ShellWord();
}
