using Grpc.Core;
using StreamingParser.Grpc.Wire;

namespace StreamingParser.Grpc.Calls;

/// <summary>Reads a call with its failure as a value, since an iterator cannot yield inside a try with a catch.</summary>
internal static class CallReading
{
    /// <summary>The value of <see cref="Headers.Accepted"/>, or null if the call failed. Reading the responses then tells why.</summary>
    public static async Task<string?> AcceptanceAsync(this Task<Metadata> headers)
    {
        await ((Task)headers).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return headers.IsCompletedSuccessfully ? headers.Result.GetValue(Headers.Accepted) : null;
    }

    /// <summary>The next response, or the failure, or neither when the call has ended well.</summary>
    public static async ValueTask<(T? Response, RpcException? Failure)> NextAsync<T>(this IAsyncStreamReader<T> responses)
        where T : class
    {
        try
        {
            return (await responses.MoveNext(CancellationToken.None).ConfigureAwait(false) ? responses.Current : null, null);
        }
        catch (RpcException failure)
        {
            return (null, failure);
        }
    }

    public static RpcException EndedEarly() => new(new(StatusCode.Unavailable, "The server ended the call early."));
}
