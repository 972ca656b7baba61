using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace PopSim.Engine;

/// <summary>A piece of HTML in which all text has been escaped. <see cref="ToString"/> gives the HTML.</summary>
public sealed class Markup
{
    private readonly string html;

    private Markup(string html) => this.html = html;

    internal static Markup Empty { get; } = new("");

    /// <summary>The HTML.</summary>
    public override string ToString() => html;

    /// <summary>The literal parts are HTML. Every hole is escaped unless it is markup itself.</summary>
    internal static Markup Of(Builder builder) => new(builder.ToString());

    internal static Markup Join(IEnumerable<Markup> parts) => new(string.Concat(parts));

    [InterpolatedStringHandler]
    internal readonly struct Builder(int literalLength, int formattedCount)
    {
        private readonly StringBuilder text = new(literalLength + (8 * formattedCount));

        public void AppendLiteral(string html) => text.Append(html);

        public void AppendFormatted(string? value) => text.Append(WebUtility.HtmlEncode(value));

        public void AppendFormatted(double value, string format = "0.#") => text.Append(value.ToString(format, CultureInfo.InvariantCulture));

        public void AppendFormatted(Markup markup) => text.Append(markup.html);

        public void AppendFormatted(IEnumerable<Markup> parts) => text.AppendJoin("", parts);

        public override string ToString() => text.ToString();
    }
}
