namespace SetupScheduling.Formats;

/// <summary>The "setups" object of the instance JSON, held until the number of jobs is known.</summary>
internal sealed class JsonSetups
{
    private List<(int Offset, long[] Times)>? _matrix;
    private (int Offset, long[] Times)? _initial;

    public int Offset { get; private init; }

    public List<string>? Families { get; private set; }

    public bool HasInitial => _initial is not null;

    public static JsonSetups Read(ref JsonCursor json)
    {
        var setups = new JsonSetups { Offset = json.Offset };
        var seen = json.BeginObject("'setups'");
        while (json.NextKey(seen, "families", "initial", "matrix") is { } key)
        {
            if (json.IsNull)
            {
                continue;
            }

            json.BeginArray($"'{key}'");
            if (key == "initial")
            {
                setups._initial = ReadRow(ref json);
            }
            else if (key == "families")
            {
                setups.Families = [];
                while (json.NextItem())
                {
                    setups.Families.Add(json.Text("a family"));
                }
            }
            else
            {
                setups._matrix = [];
                while (json.NextItem())
                {
                    json.BeginArray("a row of 'matrix'");
                    setups._matrix.Add(ReadRow(ref json));
                }
            }
        }

        return setups;
    }

    public SetupTable ToTable(ref JsonCursor json, int jobCount)
    {
        var size = Families?.Count ?? jobCount;
        var unit = Families is null ? "jobs" : "families";
        if (size > Instance.MaxSetupTableSize)
        {
            throw json.ErrorAt(
                Offset, $"setups are limited to {Instance.MaxSetupTableSize} {unit}, but there are {size}");
        }

        if (_matrix is not null && _matrix.Count != size)
        {
            throw json.ErrorAt(Offset, $"'matrix' has {_matrix.Count} rows, but there are {size} {unit}");
        }

        var table = SetupTable.Checked(size);
        for (var from = 0; from <= size; from++)
        {
            if ((from == size ? _initial : _matrix?[from]) is not var (offset, times))
            {
                continue;
            }

            if (times.Length != size)
            {
                var row = from == size ? "'initial'" : $"row {from + 1} of 'matrix'";
                throw json.ErrorAt(offset, $"{row} has {times.Length} entries, but there are {size} {unit}");
            }

            times.CopyTo(table.Values, from * table.Stride);
        }

        return table;
    }

    private static (int, long[]) ReadRow(ref JsonCursor json)
    {
        var offset = json.Offset;
        var times = new List<long>();
        while (json.NextItem())
        {
            var time = json.IsNull ? SetupTable.Forbidden : json.Integer("a setup time");
            if (time < 0 && !json.IsNull)
            {
                throw json.Error($"a setup time cannot be negative, but is {time}; null forbids a changeover");
            }

            times.Add(time);
        }

        return (offset, [.. times]);
    }
}
