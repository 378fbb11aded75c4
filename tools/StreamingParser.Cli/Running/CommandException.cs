namespace StreamingParser.Cli.Running;

/// <summary>A failure that the user can act on. Its message is all that they see.</summary>
internal sealed class CommandException(string message, Exception? cause = null) : Exception(message, cause)
{
    public int ExitCode { get; init; } = ExitCodes.Failure;

    /// <summary>The command line itself is wrong.</summary>
    public static CommandException Usage(string message) => new(message) { ExitCode = ExitCodes.Usage };
}
