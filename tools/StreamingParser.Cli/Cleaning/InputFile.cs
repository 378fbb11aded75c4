using StreamingParser.Cli.Running;
using StreamingParser.Formats;

namespace StreamingParser.Cli.Cleaning;

/// <summary>A transcript named on the command line. Its errors are <see cref="CommandException"/>s that name it.</summary>
internal sealed class InputFile(string path, Stream stream, InputFormat format) : IDisposable
{
    public const string StandardInput = "-";

    public string Path => path;

    public string Name { get; } = path == StandardInput ? "standard input" : path;

    public string DocumentId { get; } = path == StandardInput ? "stdin" : System.IO.Path.GetFileNameWithoutExtension(path);

    /// <summary>A pipe or a terminal, whose words arrive over time.</summary>
    public bool IsLive { get; } = !stream.CanSeek;

    public static InputFile Open(string path, InputFormat format, StandardStreams streams)
    {
        if (path == StandardInput && streams.InputIsTerminal)
        {
            streams.Report($"Type or paste speech. A blank line ends a turn, and {(OperatingSystem.IsWindows() ? "Ctrl-Z" : "Ctrl-D")} ends the input.");
        }

        try
        {
            var stream = path == StandardInput
                ? streams.OpenInput()
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            return new InputFile(path, stream, format);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = Directory.Exists(path) ? "This is a folder. Name the files in it."
                : error is FileNotFoundException or DirectoryNotFoundException or ArgumentException ? "There is no such file."
                : error.Message;
            throw new CommandException($"{path}: {cause}", error);
        }
    }

    public IEnumerable<TranscriptEntry> Read()
    {
        using var entries = TranscriptReader.Read(stream, format).GetEnumerator();
        while (MoveNext(entries))
        {
            yield return entries.Current;
        }
    }

    public void Dispose() => stream.Dispose();

    private bool MoveNext(IEnumerator<TranscriptEntry> entries)
    {
        try
        {
            return entries.MoveNext();
        }
        catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            throw new CommandException($"{Name}: {error.Message}", error);
        }
    }
}
