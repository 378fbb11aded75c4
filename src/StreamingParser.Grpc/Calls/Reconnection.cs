using System.Diagnostics;
using System.Security.Authentication;
using Grpc.Core;

namespace StreamingParser.Grpc.Calls;

/// <summary>Decides, for one stream, whether a failed call is tried again, when, and on which server.</summary>
internal sealed class Reconnection(ServerSet servers)
{
    private const double FirstDelaySeconds = 0.05;
    private const double LongestDelaySeconds = 2;

    // Being accepted does not end an outage by itself, or a call that always breaks at once would be retried for ever.
    private static readonly TimeSpan SteadyAfter = TimeSpan.FromSeconds(5);

    private int _server;
    private int _failures;
    private long _outageBegan = Stopwatch.GetTimestamp();
    private long? _acceptedAt;
    private bool _wasEverAccepted;

    public V1.ParserService.ParserServiceClient Client => servers.ClientFor(_server);

    public void NoteAccepted() => (_acceptedAt, _wasEverAccepted) = (Stopwatch.GetTimestamp(), true);

    public void NoteProgress() => _failures = 0;

    /// <summary>Waits until the next try is due.</summary>
    /// <exception cref="ParserServerException">There is to be no next try.</exception>
    public async Task BackOffAsync(RpcException failure, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var error = Describe(failure);
        bool isFull = error.StatusCode == StatusCode.ResourceExhausted && _acceptedAt is null;
        bool mayPass = error.StatusCode == StatusCode.Unavailable && failure.Status.DebugException?.InnerException is not AuthenticationException;
        bool hasUntriedServer = _failures + 1 < servers.Addresses.Count;
        if (!mayPass && !(isFull && (_wasEverAccepted || hasUntriedServer)))
        {
            throw error;
        }

        if (_acceptedAt is { } accepted && (_failures == 0 || Stopwatch.GetElapsedTime(accepted) > SteadyAfter))
        {
            (_failures, _outageBegan) = (0, Stopwatch.GetTimestamp());
            servers.Options.OnReconnecting?.Invoke(error);
        }

        var patience = _wasEverAccepted ? servers.Options.ReconnectTimeout : servers.Options.ConnectTimeout;
        if (!hasUntriedServer && patience != Timeout.InfiniteTimeSpan && Stopwatch.GetElapsedTime(_outageBegan) >= patience)
        {
            throw error;
        }

        // The jitter spreads out the streams of a server that has died.
        double seconds = Math.Min(LongestDelaySeconds, FirstDelaySeconds * Math.Pow(2, _failures++ / servers.Addresses.Count));
        (_server, _acceptedAt) = ((_server + 1) % servers.Addresses.Count, null);
        await Task.Delay(TimeSpan.FromSeconds(seconds * (0.5 + Random.Shared.NextDouble())), cancellationToken).ConfigureAwait(false);
    }

    private ParserServerException Describe(RpcException failure)
    {
        var address = servers.Addresses[_server];
        string server = $"{address.Scheme}://{address.Authority}";

        // A broken transport shows as one of several statuses; a proxy whose server has died cancels the call.
        if (failure.Status.DebugException is null && failure.StatusCode != StatusCode.Cancelled)
        {
            return new(failure.StatusCode, $"{server}: {failure.Status.Detail}", failure);
        }

        var cause = failure.Status.DebugException?.GetBaseException();
        string what = _acceptedAt is null ? "Cannot reach a gRPC server at" : "Lost the connection to";
        return new(StatusCode.Unavailable, $"{what} {server}: {cause?.Message ?? failure.Status.Detail}", failure);
    }
}
