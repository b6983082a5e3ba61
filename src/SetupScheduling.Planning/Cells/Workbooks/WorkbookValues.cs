using System.Globalization;
using System.Text;
using System.Xml;
using DocumentFormat.OpenXml.Packaging;
using Xlsx = DocumentFormat.OpenXml.Spreadsheet;

namespace SetupScheduling.Planning.Cells.Workbooks;

/// <summary>Turns what a worksheet stores for a cell into its value, by the workbook's strings and formats.</summary>
internal sealed class WorkbookValues
{
    /// <summary>A date in the first year of the count is a length of time in a date's format.</summary>
    private const double FirstRealDay = 366;

    private const double LastDay = 2_958_465;

    private readonly List<string> _strings;
    private readonly List<NumberFormat> _formats;
    private readonly DateTime _dayZero;
    private readonly ValuePool<(string? Type, int Style, string Stored)> _values;

    public WorkbookValues(WorkbookPart part, bool countsFrom1904)
    {
        _strings = part.SharedStringTablePart is { } strings ? ReadStrings(strings) : [];
        _formats = part.WorkbookStylesPart?.Stylesheet is { } styles ? ReadFormats(styles) : [];
        _dayZero = countsFrom1904 ? new DateTime(1904, 1, 1) : DateTime.FromOADate(0);
        _values = new(cell => Create(cell.Type, cell.Style, cell.Stored));
    }

    /// <summary>Reads the runs of the string that the reader is at, without the phonetic guides above them.</summary>
    public static string ReadString(XmlReader xml)
    {
        var text = new StringBuilder();
        var depth = xml.Depth;
        xml.Read();
        while (xml.Depth > depth)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "t" })
            {
                text.Append(xml.ReadElementContentAsString());
            }
            else if (xml.LocalName == "rPh")
            {
                xml.Skip();
            }
            else
            {
                xml.Read();
            }
        }

        return text.ToString();
    }

    public CellValue Get(string? type, int style, string stored) =>
        stored.Length == 0 ? CellValue.Empty : _values.Get((type, style, stored));

    private static List<string> ReadStrings(SharedStringTablePart part)
    {
        var strings = new List<string>();
        using var xml = Workbook.Stream(part);
        while (!xml.EOF)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "si" })
            {
                strings.Add(ReadString(xml));
            }
            else
            {
                xml.Read();
            }
        }

        return strings;
    }

    private static List<NumberFormat> ReadFormats(Xlsx.Stylesheet styles)
    {
        var byId = new Dictionary<uint, NumberFormat>();
        foreach (var format in styles.NumberingFormats?.Elements<Xlsx.NumberingFormat>() ?? [])
        {
            byId[format.NumberFormatId?.Value ?? 0] = new NumberFormat(format.FormatCode?.Value ?? "");
        }

        var ids = styles.CellFormats?.Elements<Xlsx.CellFormat>().Select(style => style.NumberFormatId?.Value ?? 0);
        return [.. (ids ?? []).Select(id => byId.GetValueOrDefault(id) ?? NumberFormat.BuiltIn(id))];
    }

    /// <summary>Characters that XML cannot hold are stored as _x000D_.</summary>
    private static CellValue OfText(string stored) =>
        CellValue.OfText(XmlConvert.DecodeName(stored).Replace("\r\n", "\n", StringComparison.Ordinal));

    private static CellValue OfSpan(TimeSpan span, NumberFormat format)
    {
        var rounded = TimeSpan.FromSeconds(Math.Round(span.TotalSeconds));
        var size = rounded.Duration();
        var seconds = size.Seconds == 0 ? "" : FormattableString.Invariant($":{size:ss}");
        var sign = rounded < size ? "-" : "";
        var text = FormattableString.Invariant($"{sign}{(long)size.TotalHours}:{size:mm}{seconds}");
        return new CellValue(text) { Typed = rounded, Format = format };
    }

    /// <summary>Workbooks keep days as doubles, which can leave 06:00 a hair short.</summary>
    private static CellValue OfDate(DateTime date, NumberFormat format)
    {
        const int LastSecond = (24 * 60 * 60) - 1;
        var seconds = Math.Round(date.TimeOfDay.TotalSeconds);
        var isLastDay = date.Date == DateTime.MaxValue.Date;
        var rounded = date.Date.AddSeconds(isLastDay ? Math.Min(seconds, LastSecond) : seconds);
        var showsTime = format.HasHours || rounded.TimeOfDay != TimeSpan.Zero;
        var text = rounded.ToString(showsTime ? "yyyy-MM-dd HH:mm" : "yyyy-MM-dd", CultureInfo.InvariantCulture);
        return new CellValue(text) { Typed = rounded, Format = format };
    }

    private static CellValue OfIsoDate(string stored, NumberFormat format) => stored switch
    {
        ['P', ..] => OfSpan(XmlConvert.ToTimeSpan(stored), format),
        [_, _, ':', ..] => OfSpan(TimeSpan.Parse(stored.TrimEnd('Z'), CultureInfo.InvariantCulture), format),
        _ =>
            OfDate(
                DateTimeOffset.Parse(stored, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal).DateTime,
                format),
    };

    private CellValue Create(string? type, int style, string stored)
    {
        var format = style < _formats.Count ? _formats[style] : NumberFormat.General;
        return type switch
        {
            "s" => OfText(_strings[int.Parse(stored, CultureInfo.InvariantCulture)]),
            "str" or "inlineStr" => OfText(stored),
            "b" => new CellValue(stored is "0" or "false" ? "FALSE" : "TRUE"),
            "e" => CellValue.OfError(stored),
            "d" => OfIsoDate(stored, format),
            _ when double.TryParse(stored, CultureInfo.InvariantCulture, out var number) => OfNumber(number, format),
            _ => OfText(stored),
        };
    }

    private CellValue OfNumber(double number, NumberFormat format)
    {
        var isInCalendar = Math.Abs(number) < LastDay + 1 - _dayZero.ToOADate();
        if (isInCalendar && (format.IsTime || (format.IsDate && number is >= 0 and < FirstRealDay)))
        {
            return OfSpan(TimeSpan.FromDays(number), format);
        }

        if (isInCalendar && format.IsDate && number > 0)
        {
            return OfDate(_dayZero.AddDays(number), format);
        }

        var shown = format.IsDate || format.IsTime ? NumberFormat.General : format;
        return new CellValue(shown.Show(number)) { Typed = number, Format = shown };
    }
}
