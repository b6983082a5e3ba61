using System.Text;
using System.Text.RegularExpressions;
using SetupScheduling.Formats;

namespace SetupScheduling.Planning.Cells;

/// <summary>Text files that are not Unicode, and so do not say how their letters are written.</summary>
internal static partial class CodePage
{
    /// <summary>
    /// A file that is Unicode stays so, since the orders and the changeovers may come from two systems.
    /// </summary>
    public static string Decode(InputFile file, Encoding? named)
    {
        if (named is null || !file.Encoding.IsSingleByte)
        {
            return file.Text;
        }

        var strict = (Encoding)named.Clone();
        strict.DecoderFallback = DecoderFallback.ExceptionFallback;
        try
        {
            var text = strict.GetString(file.Content.Span).TrimEnd('\u001A');
            return text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        }
        catch (DecoderFallbackException)
        {
            var cause = $"this is not {named.WebName} text; name another --encoding";
            throw FileFault.Of(file.Name, cause);
        }
    }

    /// <summary>The first word of a Windows-1252 text that no Western language would write, and its line.</summary>
    public static (string Word, int Line)? FindGarbled(string text) =>
        Garbled().Match(text) is { Success: true } match
            ? (match.Value, text.AsSpan(0, match.Index).Count('\n') + 1)
            : null;

    /// <summary>Three accented letters in a row, a control code, or a sign that stands inside a word.</summary>
    [GeneratedRegex(@"[^\x00-\x7F\u00A0]{3,20}|[\x80-\x9F]|\p{L}?[ƒ†‡ˆ‰‚„¤¥¦¨¬¯¸¹¶÷]\p{L}|\p{L}[³±£¿¾]\p{L}|Ã[©¤¶¼¨]")]
    private static partial Regex Garbled();
}
