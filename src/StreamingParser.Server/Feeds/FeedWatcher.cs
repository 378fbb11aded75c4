using Grpc.Core;
using Microsoft.AspNetCore.Http;
using StreamingParser.Server.Hosting;
using V1 = StreamingParser.Grpc.V1;

namespace StreamingParser.Server.Feeds;

/// <summary>Admits a viewer, and sends it a feed until it leaves or the server shuts down.</summary>
internal sealed class FeedWatcher(FeedRegistry feeds, ApiKeys keys, Admission admission, ServerLimits limits, TimeProvider clock)
{
    private const int DefaultRecentSegments = 20;

    // Well inside the 60 seconds after which many proxies drop a quiet response.
    private readonly TimeSpan _keepAliveAfter = TimeSpan.FromSeconds(Math.Min(15, limits.IdleTimeout.TotalSeconds / 3));

    /// <summary>Ends only by throwing something that <see cref="Refusal.StatusOf"/> knows.</summary>
    public async Task RunAsync(HttpContext http, V1.WatchRequest request, IViewer viewer)
    {
        keys.RequireViewer(http.Request);
        if (request.RecentSegments < 0)
        {
            throw new ArgumentException("The number of recent segments must not be negative.");
        }

        using var pass = admission.Viewers.Enter();
        using var lease = feeds.Open(request.Feed);
        await using var idle = new IdleWatch(http, limits.IdleTimeout, clock, admission.Viewers.Ending);
        var place = new FeedPlace(lease.Feed, request.Cursor, Math.Min(limits.FeedHistory, request.HasRecentSegments ? request.RecentSegments : DefaultRecentSegments));
        await viewer.AcceptAsync(place.Cursor);

        var batch = new List<V1.WatchResponse>();
        long lastSent = clock.GetTimestamp();
        while (true)
        {
            // Read before the feed is, so that the last segments before a shutdown still go out.
            bool isStopped = idle.Stopped.IsCancellationRequested;
            var changed = lease.Feed.Read(place, request.InterimResults, batch);
            foreach (var response in batch)
            {
                await viewer.SendAsync(response);
                lastSent = clock.GetTimestamp();
                idle.Touch();
            }

            batch.Clear();
            if (isStopped)
            {
                throw Ending(idle);
            }

            var untilKeepAlive = _keepAliveAfter - clock.GetElapsedTime(lastSent);
            if (untilKeepAlive >= TimeSpan.FromMilliseconds(1))
            {
                await changed.WaitAsync(untilKeepAlive, clock, idle.Stopped).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
            else
            {
                await viewer.KeepAliveAsync(place.Cursor);
                lastSent = clock.GetTimestamp();
                idle.Touch();
            }
        }
    }

    private Exception Ending(IdleWatch idle) => (idle.HasExpired, admission.Viewers.Ending.IsCancellationRequested) switch
    {
        (true, _) => new Refusal(StatusCode.DeadlineExceeded, $"The viewer stopped reading; the limit {nameof(limits.IdleTimeout)} is {limits.IdleTimeout}."),
        (_, true) => Refusal.ShuttingDown(),
        _ => new OperationCanceledException(),
    };
}
