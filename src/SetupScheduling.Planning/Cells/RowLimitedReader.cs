namespace SetupScheduling.Planning.Cells;

/// <summary>
/// Hands text to the CSV parser, which holds a whole row at once, and stops it when a row has no end in sight.
/// </summary>
/// <param name="text">Read in place, since a copy of a large file may not fit in memory.</param>
/// <param name="tooLong">Makes the error for such a row.</param>
internal sealed class RowLimitedReader(ReadOnlyMemory<char> text, Func<InputException> tooLong) : TextReader
{
    /// <summary>40 characters for each cell of the widest row, or over a hundred of a spreadsheet's longest.</summary>
    public const int MaxRowLength = 4_000_000;

    private int _position;

    /// <summary>Where the row that is being parsed begins.</summary>
    public long RowStart { get; set; }

    public override int Read(char[] buffer, int index, int count)
    {
        if (_position - RowStart > MaxRowLength)
        {
            throw tooLong();
        }

        var length = Math.Min(count, text.Length - _position);
        text.Span.Slice(_position, length).CopyTo(buffer.AsSpan(index));
        _position += length;
        return length;
    }
}
