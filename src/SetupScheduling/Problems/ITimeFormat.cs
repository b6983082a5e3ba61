namespace SetupScheduling;

/// <summary>Puts an instance's times in its user's terms, such as dates and hours, in violations and notes.</summary>
public interface ITimeFormat
{
    /// <summary>The release of one of the instance's jobs.</summary>
    string Release(Job job);

    /// <summary>The deadline of one of the instance's jobs.</summary>
    string Deadline(Job job);

    /// <summary>A length of time, given in the instance's unit.</summary>
    string Length(long time);
}
