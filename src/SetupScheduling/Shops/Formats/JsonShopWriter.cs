using SetupScheduling.Formats;

namespace SetupScheduling.Shops;

/// <summary>Writes the fields of the version 3 JSON.</summary>
internal sealed class JsonShopWriter(Shop shop, JsonOutput output)
{
    private readonly ShopDefinition _definition = shop.Definition;

    public void Write()
    {
        output.WriteHeading(shop.JobList, JsonVersions.WithMachines);
        output.WriteArray("machines", _definition.Machines, WriteMachine);
        output.WriteArray("jobs", Enumerable.Range(0, shop.Jobs.Count), WriteJob);
        WriteSetups(_definition.Setups);
        output.WritePrecedences(shop.JobList);
    }

    private void WriteMachine(MachineDefinition machine)
    {
        output.Json.WriteStartObject();
        output.Json.WriteString("id", machine.Id);
        if (machine.Downtime.Length > 0)
        {
            void WritePair((long From, long To) pair) =>
                output.WriteArray<long>(null, [pair.From, pair.To], output.Json.WriteNumberValue);
            output.WriteArray("downtime", machine.Downtime, WritePair);
        }

        output.WriteMachineState(shop.Jobs, machine.Frozen, machine.State);
        WriteSetups(machine.Setups);
        output.Json.WriteEndObject();
        output.EndLine();
    }

    private void WriteSetups(ShopSetups? setups)
    {
        if (setups is not null)
        {
            output.WriteSetups(setups.Table, setups.Families, setups.HasInitial);
        }
    }

    private void WriteJob(int job) =>
        output.WriteJob(shop.Jobs[job], _definition.Durations[job] is { } row ? () => WriteDurations(row) : null);

    private void WriteDurations(long[] row)
    {
        output.Json.WriteStartObject("durations");
        for (var machine = 0; machine < row.Length; machine++)
        {
            if (row[machine] >= 0)
            {
                output.Json.WriteNumber(_definition.Machines[machine].Id, row[machine]);
            }
        }

        output.Json.WriteEndObject();
    }
}
