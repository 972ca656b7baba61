namespace PopSim.Engine;

/// <summary>One self-contained page, with no scripts or outside files, that reads well on a phone and in print.</summary>
internal sealed class HtmlPage(string title)
{
    private readonly List<Markup> parts = [];
    private readonly List<string> sections = [];
    private int contentsAt;

    /// <summary>A table that scrolls sideways when it is too wide. Columns of numbers are set to the right.</summary>
    public static Markup TableOf(IReadOnlyList<string> header, IEnumerable<IReadOnlyList<string>> rows)
    {
        var all = rows.ToList();
        var classes = header.Select((_, c) => all.TrueForAll(row => LooksNumeric(row[c])) ? "n" : "t").ToList();
        var head = header.Select((name, c) => Markup.Of($"<th scope=col class={classes[c]}>{name}</th>"));
        var body = all.Select(row => Markup.Of($"<tr>{row.Select((cell, c) => Markup.Of($"<td class={classes[c]}>{cell}</td>"))}</tr>\n"));
        return Markup.Of($"<div class=scroll tabindex=0><table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>");
    }

    /// <summary>Starts a section, which the list of contents links to.</summary>
    public HtmlPage Section(string heading)
    {
        contentsAt = sections.Count == 0 ? parts.Count : contentsAt;
        sections.Add(heading);
        return Add(Markup.Of($"<h2 id=s{sections.Count}>{heading}</h2>"));
    }

    public HtmlPage Subheading(string heading) => Add(Markup.Of($"<h3>{heading}</h3>"));

    public HtmlPage Paragraph(string text) => Add(Markup.Of($"<p>{text}</p>"));

    /// <summary>A row of headline figures.</summary>
    public HtmlPage Figures(params IEnumerable<(string Label, string Value)> figures) =>
        Add(Markup.Of($"<dl class=figures>{figures.Select(figure => Markup.Of($"<div><dt>{figure.Label}</dt><dd>{figure.Value}</dd></div>"))}</dl>"));

    /// <summary>Charts side by side, as many as fit.</summary>
    public HtmlPage Charts(params IEnumerable<Markup> charts) => Add(Markup.Of($"<div class=charts>{charts}</div>"));

    public HtmlPage Table(IReadOnlyList<string> header, IEnumerable<IReadOnlyList<string>> rows) => Add(TableOf(header, rows));

    public HtmlPage Add(Markup markup)
    {
        parts.Add(Markup.Of($"{markup}\n"));
        return this;
    }

    public void Save(string path) => AtomicFile.WriteText(path, ToString());

    public override string ToString()
    {
        var links = sections.Select((heading, i) => Markup.Of($"<a href=#s{i + 1}>{heading}</a> "));
        var contents = sections.Count > 3 ? Markup.Of($"<nav>{links}</nav>") : Markup.Empty;
        return Markup.Of($$"""
            <!doctype html>
            <html lang=en><head><meta charset=utf-8><meta name=viewport content="width=device-width,initial-scale=1">
            <meta http-equiv=Content-Security-Policy content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{{title}}</title>
            <style>
            body { font: 15px/1.45 system-ui, sans-serif; color: #1c2430; background: #fff; max-width: 1180px; margin: 0 auto; padding: 8px 16px 48px; }
            h1 { font-size: 1.7em; margin: .6em 0 .2em; overflow-wrap: anywhere; }
            h2 { font-size: 1.3em; margin: 1.6em 0 .4em; border-bottom: 1px solid #d5dae1; }
            h3 { font-size: 1em; margin: 1.2em 0 .3em; overflow-wrap: anywhere; }
            p { max-width: 62em; margin: .5em 0; overflow-wrap: anywhere; }
            nav { display: flex; flex-wrap: wrap; gap: 4px 18px; margin: 12px 0; }
            a { color: #0062a0; }
            .figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(140px, 1fr)); gap: 10px; margin: 14px 0; }
            .figures div { border: 1px solid #d5dae1; border-radius: 6px; padding: 8px 12px; }
            dt, small { font-size: 13px; color: #556070; }
            dd { margin: 0; font-size: 1.3em; font-weight: 600; overflow-wrap: anywhere; }
            .charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(320px, 100%), 1fr)); gap: 18px 24px; margin: 12px 0; }
            .scroll { overflow-x: auto; margin: 8px 0; }
            table { border-collapse: collapse; font-size: 13.5px; }
            th, td { padding: 3px 14px 3px 0; text-align: left; vertical-align: top; border-bottom: 1px solid #e6e9ee; }
            .n { text-align: right; font-variant-numeric: tabular-nums; }
            td.n, .wide td { white-space: nowrap; }
            .timeline { width: 100%; min-width: 900px; }
            details { border-bottom: 1px solid #e6e9ee; padding: 6px 0; }
            summary { cursor: pointer; }
            .good { color: #0062a0; } .bad { color: #b34700; font-weight: 700; } .quiet { color: #556070; }
            @media screen and (max-width: 600px) {
              .stack { width: 100%; } .stack tr { display: grid; grid-template-columns: 3fr 4fr 4fr; }
              .stack tr > :first-child { grid-column: 1 / -1; border: 0; } .stack th:first-child { display: none; }
            }
            @media print {
              body { font-size: 11px; max-width: none; } nav { display: none; } h2, h3 { break-after: avoid; } tr { break-inside: avoid; }
              .charts { grid-template-columns: 1fr 1fr; } .scroll { overflow: visible; } .timeline { min-width: 0; } table { font-size: 9px; } .wide td { white-space: normal; }
              details::details-content { content-visibility: visible; }
            }
            </style></head><body><main>
            <h1>{{title}}</h1>
            {{parts.Take(contentsAt)}}{{contents}}{{parts.Skip(contentsAt)}}</main></body></html>

            """).ToString();
    }

    private static bool LooksNumeric(string cell) =>
        cell.All(character => char.IsAsciiDigit(character) || " .,%+-±Es".Contains(character, StringComparison.Ordinal));
}
