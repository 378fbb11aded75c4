using Grpc.Core;

namespace StreamingParser.Grpc;

/// <summary>The server refused a call, or could not be reached in time.</summary>
public sealed class ParserServerException : IOException
{
    internal ParserServerException(StatusCode statusCode, string message, Exception? cause)
        : base(message, cause) => StatusCode = statusCode;

    /// <summary>The call's gRPC status. A lost connection is <see cref="StatusCode.Unavailable"/>.</summary>
    public StatusCode StatusCode { get; }
}
