namespace SetupScheduling.Planning;

/// <summary>Which comes first in a date such as 03/04/2027.</summary>
public enum DateOrder
{
    /// <summary>3 April.</summary>
    DayFirst,

    /// <summary>4 March.</summary>
    MonthFirst,
}

/// <summary>What a bare number of time counts.</summary>
public enum DurationUnit
{
    /// <summary>90 is an hour and a half.</summary>
    Minutes,

    /// <summary>1.5 is an hour and a half.</summary>
    Hours,

    /// <summary>5400 is an hour and a half.</summary>
    Seconds,
}
