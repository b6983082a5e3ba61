using System.Text.Json;
using SetupScheduling.Objectives;

namespace SetupScheduling.Formats;

/// <summary>The keys of the instance JSON that say what is minimised. They may come in any order.</summary>
internal sealed class JsonObjective
{
    private const string Tardiness = "tardiness";
    private const string TardinessThenSetup = "tardiness-then-setup";

    private string _name = Tardiness;
    private decimal? _setupPrice;
    private bool _thenSetup;

    /// <summary>Where the last of them stands.</summary>
    public int Offset { get; private set; }

    public static void Write(Instance instance, Utf8JsonWriter json)
    {
        var thenSetup = instance.Objective == Objective.TardinessThenSetup;
        if (instance.CustomObjective is not { } objective)
        {
            if (thenSetup)
            {
                json.WriteString("objective", TardinessThenSetup);
            }

            return;
        }

        json.WriteString("objective", objective.Name);
        if (objective is TardinessPlusSetupObjective priced)
        {
            json.WriteNumber("setupPrice", priced.SetupPrice);
        }

        if (thenSetup)
        {
            json.WriteBoolean("thenSetup", true);
        }
    }

    public void Read(string key, ref JsonCursor json)
    {
        Offset = json.Offset;
        _name = key == "objective" ? json.Text("'objective'") : _name;
        _setupPrice = key == "setupPrice" ? json.Number("'setupPrice'") : _setupPrice;
        _thenSetup = key == "thenSetup" ? json.Boolean("'thenSetup'") : _thenSetup;
    }

    public void ApplyTo(InstanceBuilder builder)
    {
        var custom = BuiltInObjectives.Named(_name, _setupPrice);
        if (custom is null && _name is not (Tardiness or TardinessThenSetup))
        {
            var names = string.Join(", ", [Tardiness, TardinessThenSetup, .. BuiltInObjectives.Names]);
            throw new InputException($"'objective' must be one of {names}, not '{_name}'");
        }

        if (_setupPrice is not null && custom is not TardinessPlusSetupObjective)
        {
            throw new InputException("'setupPrice' is only for the objective tardiness-plus-setup");
        }

        builder.WithObjective(
            _thenSetup || _name == TardinessThenSetup ? Objective.TardinessThenSetup : Objective.Tardiness);
        if (custom is not null)
        {
            builder.WithObjective(custom);
        }
    }
}
