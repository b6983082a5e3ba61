using System.Globalization;
using System.Net;
using System.Text;

namespace SetupScheduling.Planning.Report;

/// <summary>
/// Builds markup from interpolated strings whose every hole is encoded, so that users' text cannot become markup.
/// </summary>
internal sealed class Html
{
    private readonly StringBuilder _text = new();

    public void Add(FormattableString markup) => _text
        .AppendFormat(CultureInfo.InvariantCulture, markup.Format, [.. markup.GetArguments().Select(value => value is IFormattable ? value : WebUtility.HtmlEncode(value?.ToString()))])
        .Append('\n');

    public void AddTrusted(string markup) => _text.Append(markup);

    public override string ToString() => _text.ToString();
}
