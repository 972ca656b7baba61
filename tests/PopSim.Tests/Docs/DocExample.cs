using System.Text.RegularExpressions;

namespace PopSim.Tests;

/// <summary>A fenced block of the README or the manual.</summary>
/// <param name="Place">The page and line.</param>
/// <param name="Language">The word after the fence.</param>
/// <param name="Code">Its text, after that of any blocks that it continues.</param>
/// <param name="Marks">The HTML comments just above it, such as <c>run</c> or <c>yaml: noise</c>.</param>
public sealed partial record DocExample(string Place, string Language, string Code, IReadOnlyList<string> Marks)
{
    public static IEnumerable<DocExample> In(params string[] languages) =>
        Directory.EnumerateFiles(TestPaths.Repository, "README.md")
            .Concat(Directory.EnumerateFiles(Path.Combine(TestPaths.Repository, "docs"), "*.md", SearchOption.AllDirectories))
            .Order(StringComparer.Ordinal).SelectMany(Read).Where(example => languages.Contains(example.Language));

    /// <summary>What follows a mark's colon, or null without that mark.</summary>
    public string? Mark(string name) => Marks.FirstOrDefault(mark => mark.StartsWith($"{name}:", StringComparison.Ordinal))?[(name.Length + 1)..].Trim();

    public override string ToString() => Place;

    private static IEnumerable<DocExample> Read(string path)
    {
        var page = File.ReadAllText(path);
        var previous = new Dictionary<string, string>();
        foreach (Match block in Fence().Matches(page))
        {
            var (language, code) = (block.Groups["language"].Value, block.Groups["code"].Value);
            string[] marks = [.. block.Groups["mark"].Captures.Select(mark => mark.Value)];
            previous[language] = marks.Contains("continues") ? Join(previous[language], code) : code;
            yield return new(
                $"{Path.GetFileName(path)}:{page.AsSpan(0, block.Groups["language"].Index).Count('\n') + 1}", language, previous[language], marks);
        }
    }

    /// <summary>C# wants usings first and types last, whatever order the page explains them in.</summary>
    private static string Join(string earlier, string later)
    {
        var roots = new[] { earlier, later }.Select(code => Microsoft.CodeAnalysis.CSharp.SyntaxFactory.ParseCompilationUnit(code)).ToList();
        var members = roots.SelectMany(root => root.Members).OrderBy(member => member is not Microsoft.CodeAnalysis.CSharp.Syntax.GlobalStatementSyntax);
        return string.Join(
            '\n', roots.SelectMany(root => root.Usings).Select(directive => directive.ToString()).Concat(members.Select(member => member.ToString())));
    }

    [GeneratedRegex(@"^(?: *<!-- *(?<mark>.+?) *-->\n+)* *```(?<language>\S*)\n(?<code>(?:.*\n)*?) *```$", RegexOptions.Multiline)]
    private static partial Regex Fence();
}
