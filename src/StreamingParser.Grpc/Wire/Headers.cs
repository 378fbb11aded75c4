namespace StreamingParser.Grpc.Wire;

/// <summary>The names of the protocol's metadata.</summary>
internal static class Headers
{
    public const string Authorization = "authorization";
    public const string BearerPrefix = "Bearer ";

    /// <summary>Repeats the feed's name where a load balancer can read it.</summary>
    public const string Feed = "streamingparser-feed";

    /// <summary>Sent when the server has accepted a call: for Parse, the limit on idle time in milliseconds; for Watch, the first cursor.</summary>
    public const string Accepted = "streamingparser-accepted";
}
