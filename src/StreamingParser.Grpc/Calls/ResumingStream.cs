using System.Globalization;
using System.Runtime.CompilerServices;
using Grpc.Core;
using StreamingParser.Grpc.Wire;

namespace StreamingParser.Grpc.Calls;

/// <summary>One stream of words, over as many Parse calls as it takes.</summary>
internal static class ResumingStream
{
    private const int KeepAlivesPerIdleLimit = 3;

    public static async IAsyncEnumerable<ParseEvent> RunAsync(
        ServerSet servers, IAsyncEnumerable<SpeechUpdate> updates, StreamOptions options, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        var (outbox, backlog, reconnection) = (new Outbox(), new Backlog(), new Reconnection(servers));
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var stopped = stop.Token;
        Task? filling = null;
        try
        {
            while (true)
            {
                using var cut = CancellationTokenSource.CreateLinkedTokenSource(stopped);
                using var call = reconnection.Client.Parse(servers.HeadersFor(options.Feed), cancellationToken: cut.Token);
                using var keepAlive = new Timer(_ => outbox.KeepAlive());
                var sending = SendAsync(call.RequestStream, options, backlog, outbox, cut.Token, cancellationToken);
                RpcException? failure = null;
                try
                {
                    if (await call.ResponseHeadersAsync.AcceptanceAsync().ConfigureAwait(false) is { } idleLimit)
                    {
                        reconnection.NoteAccepted();
                        int period = int.TryParse(idleLimit, CultureInfo.InvariantCulture, out int ms) ? Math.Max(1, ms / KeepAlivesPerIdleLimit) : Timeout.Infinite;
                        keepAlive.Change(period, period);

                        // Not sooner, so that a source that keeps a pace starts its clock when the server is listening.
                        filling ??= Task.Run(() => outbox.FillAsync(updates, stopped), CancellationToken.None);
                    }

                    while (await call.ResponseStream.NextAsync().ConfigureAwait(false) is var (response, error) && (failure = error) is null && response is not null)
                    {
                        if (response.Segment?.ToSegment() is { } segment)
                        {
                            backlog.Acknowledge(segment);
                            reconnection.NoteProgress();
                            yield return segment;
                        }
                        else if (response.Interim is { } interim)
                        {
                            yield return interim.ToInterim();
                        }
                    }
                }
                finally
                {
                    await cut.CancelAsync().ConfigureAwait(false);
                    await sending.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                }

                // Once every word is back, a lost status is no reason to call again.
                bool isDone = outbox.Reader.Completion.IsCompleted && backlog.IsEmpty && backlog.Partial.Count == 0;
                if (isDone && failure?.StatusCode is null or StatusCode.Unavailable)
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    outbox.Failure?.Throw();
                    yield break;
                }

                await reconnection.BackOffAsync(failure ?? CallReading.EndedEarly(), cancellationToken).ConfigureAwait(false);
            }
        }
        finally
        {
            // The source is not waited for: a read of a console may never end.
            await stop.CancelAsync().ConfigureAwait(false);
        }
    }

    // A failed write needs no handling here: the response stream tells why the call ended.
    private static async Task SendAsync(
        IClientStreamWriter<V1.ParseRequest> requests, StreamOptions options, Backlog backlog, Outbox outbox, CancellationToken cut, CancellationToken cancellationToken)
    {
        var (point, unsent) = backlog.Replay();
        var config = options.Parsing.ToMessage();
        (config.Model, config.Feed, config.Resume) = (options.Model ?? "", options.Feed ?? "", point);
        config.SecondPasses.AddRange(options.SecondPasses);
        await WriteAsync(new() { Config = config }).ConfigureAwait(false);
        foreach (var update in unsent)
        {
            await WriteAsync(update.ToMessage()).ConfigureAwait(false);
        }

        while (await outbox.Reader.WaitToReadAsync(cut).ConfigureAwait(false))
        {
            while (outbox.Reader.TryRead(out var update))
            {
                backlog.Add(update);
                await WriteAsync(update.ToMessage()).ConfigureAwait(false);
            }
        }

        // Cancelling may end the source before it reaches the call, and a half-close would tell the server that the speech was over.
        cancellationToken.ThrowIfCancellationRequested();

        // The server would make them final at the half-close. Doing it here gives them indexes to resume by.
        if (backlog.Partial.Count > 0)
        {
            var last = SpeechUpdate.Final(backlog.Partial);
            backlog.Add(last);
            await WriteAsync(last.ToMessage()).ConfigureAwait(false);
        }

        await requests.CompleteAsync().ConfigureAwait(false);

        // The call has the token already, and a second registration for each message would only cost time.
        Task WriteAsync(V1.ParseRequest request) => requests.WriteAsync(request, CancellationToken.None);
    }
}
