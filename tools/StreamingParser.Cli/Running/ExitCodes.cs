namespace StreamingParser.Cli.Running;

internal static class ExitCodes
{
    public const int Success = 0;
    public const int Failure = 1;
    public const int Usage = 2;

    // What a shell reports for a program ended by SIGINT and by SIGPIPE.
    public const int Interrupted = 130;
    public const int ClosedPipe = 141;
}
