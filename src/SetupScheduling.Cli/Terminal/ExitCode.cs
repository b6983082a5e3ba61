namespace SetupScheduling.Cli.Terminal;

internal static class ExitCode
{
    public const int Valid = 0;
    public const int NoValidSchedule = 1;
    public const int BadInput = 2;
}
