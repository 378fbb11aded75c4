using System.Runtime.CompilerServices;
using Grpc.Core;
using StreamingParser.Grpc.Wire;

namespace StreamingParser.Grpc.Calls;

/// <summary>One viewer of a feed, over as many Watch calls as it takes.</summary>
internal static class ResumingWatch
{
    public static async IAsyncEnumerable<FeedEvent> RunAsync(
        ServerSet servers, string feed, WatchOptions options, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        var reconnection = new Reconnection(servers);
        var request = new V1.WatchRequest { Feed = feed, InterimResults = options.InterimResults };
        if (options.RecentSegments is { } recent)
        {
            request.RecentSegments = recent;
        }

        while (true)
        {
            using var call = reconnection.Client.Watch(request.Clone(), servers.HeadersFor(feed), cancellationToken: cancellationToken);
            if (await call.ResponseHeadersAsync.AcceptanceAsync().ConfigureAwait(false) is { } startingCursor)
            {
                reconnection.NoteAccepted();
                request.Cursor = startingCursor;
            }

            RpcException? failure = null;
            while (await call.ResponseStream.NextAsync().ConfigureAwait(false) is var (response, error) && (failure = error) is null && response is not null)
            {
                request.Cursor = response.Cursor;
                reconnection.NoteProgress();
                if (((ParseEvent?)response.Segment?.ToSegment() ?? response.Interim?.ToInterim()) is { } published)
                {
                    yield return new() { Event = published, MissedSegments = response.MissedSegments, Age = TimeSpan.FromSeconds(response.Age) };
                }
            }

            await reconnection.BackOffAsync(failure ?? CallReading.EndedEarly(), cancellationToken).ConfigureAwait(false);
        }
    }
}
