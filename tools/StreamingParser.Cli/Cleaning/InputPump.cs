using System.Threading.Channels;

namespace StreamingParser.Cli.Cleaning;

/// <summary>Reads updates on a thread of its own, since a read from a pipe cannot be cancelled.</summary>
internal static class InputPump
{
    // Enough for the reader to keep ahead of the parser, and little enough to keep memory flat.
    private const int UpdatesAhead = 64;

    /// <summary>Stopping ends the channel as the end of the input would, so that Ctrl-C loses no word that was read.</summary>
    public static ChannelReader<SpeechUpdate> Start(IEnumerable<SpeechUpdate> updates, CancellationToken stop)
    {
        var channel = Channel.CreateBounded<SpeechUpdate>(new BoundedChannelOptions(UpdatesAhead) { SingleReader = true });
        new Thread(() => Pump(updates, channel.Writer, stop)) { IsBackground = true, Name = "Input" }.Start();
        return channel.Reader;
    }

    private static void Pump(IEnumerable<SpeechUpdate> updates, ChannelWriter<SpeechUpdate> writer, CancellationToken stop)
    {
        using var stopping = stop.Register(() => writer.TryComplete());
        try
        {
            foreach (var update in updates)
            {
                if (!writer.TryWrite(update))
                {
                    writer.WriteAsync(update, CancellationToken.None).AsTask().GetAwaiter().GetResult();
                }
            }

            writer.TryComplete();
        }
        catch (Exception error)
        {
            writer.TryComplete(stop.IsCancellationRequested ? null : error);
        }
    }
}
