using Grpc.Core;

namespace StreamingParser.Server.Hosting;

/// <summary>Ends a call with a status. The message is logged too, so it never quotes the caller's text.</summary>
internal sealed class Refusal(StatusCode code, string message) : Exception(message)
{
    public StatusCode Code => code;

    public static Refusal ShuttingDown() => new(StatusCode.Unavailable, "The server is shutting down.");

    public static Refusal OverLimit(string what, string limit, int value, StatusCode code = StatusCode.ResourceExhausted) =>
        new(code, $"{what}; the limit {limit} is {value}.");

    /// <summary>The status for an error that the caller brought about, or null for a fault of the server's.</summary>
    public static Status? StatusOf(Exception error) => error switch
    {
        Refusal refusal => new(refusal.Code, refusal.Message),

        // The library and the mappings refuse input with this very type; its subtypes are bugs.
        _ when error.GetType() == typeof(ArgumentException) => new(StatusCode.InvalidArgument, error.Message),
        OperationCanceledException or IOException => new(StatusCode.Cancelled, "The call was cut."),
        _ => null,
    };
}
