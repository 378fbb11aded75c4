using System.Threading.Channels;
using StreamingParser.Cli.Running;
using StreamingParser.Formats;

namespace StreamingParser.Cli.Cleaning;

/// <summary>A transcript named on the command line. Its errors are <see cref="CommandException"/>s that name it.</summary>
internal sealed class InputFile(string path, Stream stream, InputFormat format) : IDisposable
{
    public const string StandardInput = "-";

    // Enough for the reader to keep ahead of the parser, and little enough to keep memory flat.
    private const int UpdatesAhead = 256;

    public string Name { get; } = path == StandardInput ? "standard input" : path;

    public string DocumentId { get; } = path == StandardInput ? "stdin" : Path.GetFileNameWithoutExtension(path);

    /// <summary>A pipe or a terminal, whose words arrive over time.</summary>
    public bool IsLive { get; } = !stream.CanSeek;

    public static InputFile Open(string path, InputFormat format, StandardStreams streams)
    {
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

    /// <summary>
    /// Reads on a thread of its own, since a read from a pipe cannot be cancelled. Stopping ends the channel as the end
    /// of the input would, so that Ctrl-C loses no word that was read.
    /// </summary>
    public ChannelReader<SpeechUpdate> ReadLive(CancellationToken stop)
    {
        var channel = Channel.CreateBounded<SpeechUpdate>(new BoundedChannelOptions(UpdatesAhead) { SingleReader = true });
        new Thread(() => Pump(channel.Writer, stop)) { IsBackground = true, Name = "Input" }.Start();
        return channel.Reader;
    }

    public void Dispose() => stream.Dispose();

    private void Pump(ChannelWriter<SpeechUpdate> writer, CancellationToken stop)
    {
        using var stopping = stop.Register(() => writer.TryComplete());
        try
        {
            foreach (var entry in Read())
            {
                if (!writer.TryWrite(entry.Update))
                {
                    writer.WriteAsync(entry.Update, CancellationToken.None).AsTask().GetAwaiter().GetResult();
                }
            }

            writer.TryComplete();
        }
        catch (Exception error)
        {
            writer.TryComplete(error);
        }
    }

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
