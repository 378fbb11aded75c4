using System.Globalization;
using Grpc.Core;
using Microsoft.Extensions.Logging;
using StreamingParser.Grpc.Wire;
using StreamingParser.Server.Feeds;
using StreamingParser.Server.Hosting;
using V1 = StreamingParser.Grpc.V1;

namespace StreamingParser.Server.Parsing;

/// <summary>Admits a Parse call, sets it up from its config, runs it, and accounts for how it ended.</summary>
internal sealed class ParseCalls(
    ModelCatalog models, ApiKeys keys, Admission admission, FeedRegistry feeds, ServerLimits limits, ServerMetrics metrics, TimeProvider clock, ILogger<ParseCalls> logger)
{
    private readonly string _idleLimit = Math.Min(int.MaxValue, (long)limits.IdleTimeout.TotalMilliseconds).ToString(CultureInfo.InvariantCulture);

    public async Task<Status> RunAsync(IAsyncStreamReader<V1.ParseRequest> requests, IServerStreamWriter<V1.ParseResponse> responses, ServerCallContext context)
    {
        var http = context.GetHttpContext();
        var status = Status.DefaultSuccess;
        Pipeline? pipeline = null;
        try
        {
            keys.RequireFull(http.Request);
            using var pass = admission.Streams.Enter();
            await using var idle = new IdleWatch(http, limits.IdleTimeout, clock, admission.Streams.Ending);
            var reader = new RequestReader(requests, limits, idle, admission.Streams.Ending);
            var config = await reader.ReadConfigAsync();
            var numbering = config.Resume is null ? null : new Numbering(config.Resume);

            // A feed's viewers may want interim results, whatever its publisher wants.
            var options = config.ToOptions() with { InterimResults = config.InterimResults || config.Feed.Length > 0, SecondPasses = models.FindPasses(config.SecondPasses) };
            var stream = models.Find(config.Model).OpenStream(options);
            using var publisher = config.Feed.Length > 0 ? new FeedPublisher(feeds.Open(config.Feed), config.Resume?.StreamId) : null;

            logger.StreamOpened(http.TraceIdentifier, config.Feed, config.Resume?.NextWordIndex ?? 0);
            await context.WriteResponseHeadersAsync(new() { { Headers.Accepted, _idleLimit } });
            pipeline = new(reader, responses, idle, metrics) { Numbering = numbering, Publisher = publisher, SendsInterims = config.InterimResults };
            await pipeline.RunAsync(stream, clock, admission.Streams.Ending);
        }
        catch (Exception error)
        {
            status = Refusal.StatusOf(error) ?? Fault(error, http.TraceIdentifier);
        }

        metrics.CountStream(status.StatusCode);
        logger.StreamEnded(http.TraceIdentifier, status.StatusCode, pipeline?.Words ?? 0, pipeline?.Segments ?? 0, status.Detail);
        return status;
    }

    private Status Fault(Exception error, string call)
    {
        logger.StreamFailed(call, error.GetType(), error.StackTrace);
        return new(StatusCode.Internal, $"The server failed. Its log has the cause, under {call}.");
    }
}
