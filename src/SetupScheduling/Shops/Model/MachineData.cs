namespace SetupScheduling.Shops;

/// <summary>
/// One machine as flat arrays, for the solvers. Machines share the arrays and tables that are equal. Never written
/// once its <see cref="ShopData"/> is complete.
/// </summary>
internal sealed class MachineData
{
    public required int Index { get; init; }

    /// <summary>By job. Negative where it cannot run here.</summary>
    public required long[] Duration { get; init; }

    public required SetupTable Setups { get; init; }

    /// <summary>By job. 0 for one whose family is not listed, which cannot run here or has started.</summary>
    public required int[] ClassOf { get; init; }

    /// <summary>Its started and frozen jobs, which begin its sequence.</summary>
    public required int[] Fixed { get; init; }

    public required Clock Clock { get; init; }

    /// <summary>The class that it is set up for behind its started jobs.</summary>
    public required int PresentClass { get; init; }

    /// <summary>The shared time from which it is free behind its started jobs.</summary>
    public required long AvailableFrom { get; init; }

    /// <summary>Of the changeovers that can occur here, or on another machine with the same table.</summary>
    public SetupSummary Summary { get; set; } = null!;

    /// <summary>Its state and costs behind the fixed jobs, on the shared clock.</summary>
    public MachinePrefix AfterFixed { get; set; }

    /// <summary>The class behind the fixed jobs. It may be the table's boundary.</summary>
    public int StartClass => AfterFixed.LastClass;

    /// <summary>The working time behind the fixed jobs.</summary>
    public long FreeAt => Clock.WorkAt(AfterFixed.Time);
}
