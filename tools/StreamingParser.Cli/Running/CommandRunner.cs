using System.CommandLine;
using StreamingParser.Formats;

namespace StreamingParser.Cli.Running;

/// <summary>The one place where an expected error becomes a line on standard error and an exit code.</summary>
internal static class CommandRunner
{
    // EPIPE on Unix; ERROR_BROKEN_PIPE and ERROR_NO_DATA on Windows.
    private static readonly int[] ClosedPipeCodes = [32, unchecked((int)0x8007006D), unchecked((int)0x800700E8)];

    // After Ctrl-C or SIGTERM a command has this long to finish; the server needs longer, to drain its streams.
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan ServerStopTimeout = TimeSpan.FromMinutes(1);

    public static async Task<int> RunAsync(RootCommand root, string[] args, StandardStreams streams, CancellationToken cancellationToken)
    {
        // "@name" is a file name or a word, not a file of further arguments.
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var command = parsed.CommandResult.Command;
        if (parsed.Errors.Count > 0)
        {
            var help = command == root ? "streaming-parser --help" : $"streaming-parser {command.Name} --help";
            streams.Report($"{string.Join(' ', parsed.Errors.Select(error => error.Message))} See '{help}'.");
            return ExitCodes.Usage;
        }

        var configuration = new InvocationConfiguration
        {
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = command.Name == "serve" ? ServerStopTimeout : StopTimeout,
            Output = streams.Output,
            Error = streams.Error,
        };
        try
        {
            var exitCode = await parsed.InvokeAsync(configuration, cancellationToken);
            streams.Output.Flush();
            return exitCode;
        }
        catch (OperationCanceledException)
        {
            return Fail(streams, "Interrupted.", ExitCodes.Interrupted);
        }
        catch (IOException error) when (ClosedPipeCodes.Contains(error.HResult))
        {
            // The reader, such as "head", has all that it wants.
            return ExitCodes.ClosedPipe;
        }
        catch (CommandException error)
        {
            return Fail(streams, error.Message, error.ExitCode);
        }
        catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            return Fail(streams, error.Message, ExitCodes.Failure);
        }
    }

    /// <summary>Writes a message for the user as one line of standard error.</summary>
    public static void Report(this StandardStreams streams, string message)
    {
        var clearProgress = streams.ErrorIsTerminal ? "\r\e[K" : "";
        streams.Error.WriteLine($"{clearProgress}streaming-parser: {PrintableText.OneLine(message.Replace("\n\t", " ", StringComparison.Ordinal))}");
    }

    private static int Fail(StandardStreams streams, string message, int exitCode)
    {
        try
        {
            streams.Output.Flush();
        }
        catch (IOException)
        {
            // The first failure is the one to tell of, and it may well be this same output.
        }

        streams.Report(message);
        return exitCode;
    }
}
