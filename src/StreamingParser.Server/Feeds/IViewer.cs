using V1 = StreamingParser.Grpc.V1;

namespace StreamingParser.Server.Feeds;

/// <summary>The far end of a feed: a Watch call or a stream of server-sent events.</summary>
internal interface IViewer
{
    /// <summary>Tells the viewer that it is let in, and the cursor that it starts from.</summary>
    Task AcceptAsync(string cursor);

    Task SendAsync(V1.WatchResponse response);

    Task KeepAliveAsync(string cursor);
}
