using System.Text;
using Microsoft.Win32.SafeHandles;

namespace StreamingParser.Cli.Running;

/// <summary>A command's standard input, output and error, which a test can replace.</summary>
internal sealed class StandardStreams
{
    private const int OutputBufferChars = 1 << 14;

    /// <summary>Opens standard input. The stream can seek when it is a redirected file.</summary>
    public required Func<Stream> OpenInput { get; init; }

    /// <summary>Buffered: flush it when someone is waiting. It is flushed when the command ends.</summary>
    public required TextWriter Output { get; init; }

    public required TextWriter Error { get; init; }

    public bool InputIsTerminal { get; init; }

    public bool OutputIsTerminal { get; init; }

    public bool ErrorIsTerminal { get; init; }

    public static StandardStreams OfProcess()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var canRedraw = Environment.GetEnvironmentVariable("TERM") != "dumb";
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
        {
            Console.OutputEncoding = utf8;
        }

        return new StandardStreams
        {
            OpenInput = () => OperatingSystem.IsWindows() ? Console.OpenStandardInput() : Descriptor(0, FileAccess.Read),
            Output = new StreamWriter(OpenOutput(), utf8, OutputBufferChars) { NewLine = "\n" },
            Error = TextWriter.Synchronized(new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true }),
            InputIsTerminal = !Console.IsInputRedirected,
            OutputIsTerminal = canRedraw && !Console.IsOutputRedirected,
            ErrorIsTerminal = canRedraw && !Console.IsErrorRedirected,
        };
    }

    // Console's stream hides a closed pipe, so "| head" would never stop a live command. A FileStream reports it, but
    // on a regular file it keeps an offset of its own, and would overwrite what the shell writes there next.
    private static Stream OpenOutput()
    {
        if (!OperatingSystem.IsWindows() && Console.IsOutputRedirected && Descriptor(1, FileAccess.Write) is { CanSeek: false } pipe)
        {
            return pipe;
        }

        return Console.OpenStandardOutput();
    }

    private static FileStream Descriptor(int number, FileAccess access) =>
        new(new SafeFileHandle(number, ownsHandle: false), access, bufferSize: 0);
}
