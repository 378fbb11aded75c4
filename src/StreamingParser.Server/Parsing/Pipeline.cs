using System.Runtime.ExceptionServices;
using System.Threading.Channels;
using Grpc.Core;
using StreamingParser.Grpc.Wire;
using StreamingParser.Server.Feeds;
using StreamingParser.Server.Hosting;
using V1 = StreamingParser.Grpc.V1;

namespace StreamingParser.Server.Parsing;

/// <summary>
/// One call's reader, parser and writer, joined by bounded channels. When the client stops reading, they fill, and HTTP/2's flow
/// control holds its sending back. An error travels down the channels behind the words that came before it.
/// </summary>
internal sealed class Pipeline(RequestReader reader, IServerStreamWriter<V1.ParseResponse> responses, IdleWatch idle, ServerMetrics metrics)
{
    private const int Capacity = 4;

    // A sender that never pauses gives up its thread this often, a few milliseconds' work, to the live streams.
    private const int WordsPerTurn = 64;

    // Each stage runs the next on its own thread, so a word reaches the wire without a wait in the thread pool's queue.
    private static readonly BoundedChannelOptions Link = new(Capacity) { SingleReader = true, SingleWriter = true, AllowSynchronousContinuations = true };

    private readonly Channel<SpeechUpdate> _updates = Channel.CreateBounded<SpeechUpdate>(Link);
    private readonly Channel<V1.ParseResponse> _events = Channel.CreateBounded<V1.ParseResponse>(Link);
    private Exception? _readFailure;

    /// <summary>Set when the client resends its words after a failure.</summary>
    public required Numbering? Numbering { get; init; }

    public required FeedPublisher? Publisher { get; init; }

    public required bool SendsInterims { get; init; }

    public long Words { get; private set; }

    public long Segments { get; private set; }

    public async Task RunAsync(ParseStream stream, TimeProvider clock, CancellationToken shutdown)
    {
        // A client that resumes is better served by the next server, which will see how its sentence goes on.
        var abandon = Numbering is null ? CancellationToken.None : shutdown;
        var writing = WriteAsync();
        var parsing = ParseAsync(stream.ParseAsync(_updates.Reader, clock, abandon));
        var reading = ReadAsync();
        try
        {
            await parsing;
        }
        catch (OperationCanceledException) when (abandon.IsCancellationRequested)
        {
            throw Refusal.ShuttingDown();
        }
        finally
        {
            _events.Writer.Complete();
            _updates.Writer.TryComplete();
            idle.Stop();
            await reading;
            await writing;
        }

        if (_readFailure is not null)
        {
            ExceptionDispatchInfo.Throw(_readFailure);
        }
    }

    private async Task ReadAsync()
    {
        try
        {
            int work = 0;
            while (true)
            {
                var next = reader.ReadAsync();
                work = next.IsCompleted ? work : 0;
                if (await next is not { } request)
                {
                    break;
                }

                if (reader.Accept(request) is { } update)
                {
                    Count(update);
                    await _updates.Writer.WriteAsync(update, CancellationToken.None);
                    work += update.Words?.Count ?? 0;
                }

                if (++work >= WordsPerTurn)
                {
                    work = 0;
                    await Task.Yield();
                }
            }
        }
        catch (Exception error)
        {
            _readFailure = error;
            if (Numbering is not null && Refusal.StatusOf(error)?.StatusCode is StatusCode.Cancelled or StatusCode.Unavailable)
            {
                // The partial words will come again, perhaps revised, so the feed must not take them as final.
                await _updates.Writer.WriteAsync(SpeechUpdate.Final(), CancellationToken.None).AsTask().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }

        _updates.Writer.TryComplete();
    }

    private async Task ParseAsync(IAsyncEnumerable<ParseEvent> events)
    {
        await foreach (var parsed in events)
        {
            if (parsed is Segment segment)
            {
                var message = segment.ToMessage();
                Numbering?.Apply(message);
                Segments++;
                metrics.CountSegment(segment);
                Publisher?.Publish(message);
                await _events.Writer.WriteAsync(new() { Segment = message });
            }
            else if (parsed is Interim interim)
            {
                var message = interim.ToMessage();
                Publisher?.Publish(message);
                if (SendsInterims)
                {
                    await _events.Writer.WriteAsync(new() { Interim = message });
                }
            }
        }
    }

    // Once the client has gone, events are read and dropped, so that the parser can finish for the feed's sake.
    private async Task WriteAsync()
    {
        bool isCut = false;
        while (await _events.Reader.WaitToReadAsync())
        {
            while (_events.Reader.TryRead(out var response))
            {
                try
                {
                    await (isCut ? Task.CompletedTask : responses.WriteAsync(response));
                    idle.Touch();
                }
                catch (Exception error) when (error is InvalidOperationException or IOException or OperationCanceledException)
                {
                    isCut = true;
                }
            }
        }

        if (isCut)
        {
            throw new OperationCanceledException();
        }
    }

    private void Count(SpeechUpdate update)
    {
        if (update is { IsPartial: false, Words.Count: > 0 and var count })
        {
            Words += count;
            metrics.Words.Add(count);
        }
    }
}
