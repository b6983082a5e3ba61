namespace SetupScheduling.Planning.Cells;

/// <summary>Makes one <see cref="CellValue"/> for each distinct content.</summary>
internal sealed class ValuePool<TKey>(Func<TKey, CellValue> create)
    where TKey : notnull
{
    /// <summary>Where so many differ, sharing saves nothing.</summary>
    private const int MaxShared = 500_000;

    private readonly Dictionary<TKey, CellValue> _values = [];

    public CellValue Get(TKey content)
    {
        if (!_values.TryGetValue(content, out var value))
        {
            value = create(content);
            if (_values.Count < MaxShared)
            {
                _values[content] = value;
            }
        }

        return value;
    }
}
