using V1 = StreamingParser.Grpc.V1;

namespace StreamingParser.Server.Feeds;

/// <summary>One call's hold on the feed that it publishes to. The feed shares the messages, so they must not change afterwards.</summary>
internal sealed class FeedPublisher(FeedRegistry.Lease lease, string? streamId) : IDisposable
{
    public void Publish(V1.Segment segment) => lease.Feed.Publish(segment, streamId);

    public void Publish(V1.Interim interim) => lease.Feed.Publish(interim);

    public void Dispose() => lease.Dispose();
}
