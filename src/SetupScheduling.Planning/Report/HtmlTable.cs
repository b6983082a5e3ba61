namespace SetupScheduling.Planning.Report;

/// <summary>A table that is described column by column. A column without any text is left out.</summary>
internal sealed class HtmlTable<T>(IReadOnlyList<T> rows)
{
    private readonly List<(string Header, string Class, Func<T, string?> Text)> _columns = [];

    /// <summary>Rows of one group stand under its name.</summary>
    public Func<T, string?> GroupOf { get; init; } = _ => null;

    /// <summary>These mark a row, and stand beneath it.</summary>
    public Func<T, IEnumerable<string>> FaultsOf { get; init; } = _ => [];

    public HtmlTable<T> Text(string header, Func<T, string?> text, string cellClass = "")
    {
        if (rows.Any(row => !string.IsNullOrEmpty(text(row))))
        {
            _columns.Add((header, cellClass, text));
        }

        return this;
    }

    public HtmlTable<T> Number(string header, Func<T, string?> text) => Text(header, text, "n");

    public HtmlTable<T> Time(string header, Func<T, string?> text) => Text(header, text, "t");

    public void AddTo(Html html, string tableClass)
    {
        html.Add($"<table class=\"{tableClass}\"><thead>");
        html.AddRow("", _columns.Select(column => (column.Class, (string?)column.Header)), "th");
        html.Add($"</thead><tbody>");
        string? group = null;
        foreach (var row in rows)
        {
            if (GroupOf(row) is { } name && name != group)
            {
                group = name;
                html.Add($"<tr class=\"day\"><th colspan=\"{_columns.Count}\">{name}</th>");
            }

            var faults = FaultsOf(row).ToList();
            html.AddRow(faults.Count > 0 ? "broken" : "", _columns.Select(column => (column.Class, column.Text(row))));
            foreach (var fault in faults)
            {
                html.Add($"<tr class=\"broken\"><td class=\"fault\" colspan=\"{_columns.Count}\">{fault}</td>");
            }
        }

        html.Add($"</tbody></table>");
    }
}
