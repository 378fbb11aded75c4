using Microsoft.AspNetCore.Http;

namespace StreamingParser.Server.Hosting;

/// <summary>Stops a call that is idle, cut, or overtaken by shutdown. A message costs it one timestamp, not a timer.</summary>
internal sealed class IdleWatch : IAsyncDisposable
{
    // A call that has not ended this long after it was stopped is stuck in a write.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(10);

    private readonly HttpContext _http;
    private readonly TimeSpan _limit;
    private readonly TimeProvider _clock;
    private readonly CancellationTokenSource _stop;
    private readonly ITimer _timer;
    private long _lastActive;

    public IdleWatch(HttpContext http, TimeSpan limit, TimeProvider clock, CancellationToken shutdown)
    {
        (_http, _limit, _clock, _lastActive) = (http, limit, clock, clock.GetTimestamp());
        _stop = CancellationTokenSource.CreateLinkedTokenSource(http.RequestAborted, shutdown);
        _timer = clock.CreateTimer(_ => Check(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        _timer.Change(limit, Timeout.InfiniteTimeSpan);
    }

    public CancellationToken Stopped => _stop.Token;

    // Kestrel marks a request as aborted at once, but runs the token's callbacks, and so cancels Stopped, a little later.
    public bool IsStopped => _stop.IsCancellationRequested || _http.RequestAborted.IsCancellationRequested;

    public bool HasExpired { get; private set; }

    public void Touch() => Volatile.Write(ref _lastActive, _clock.GetTimestamp());

    public void Stop() => _stop.Cancel();

    // Waits for a running check, as Kestrel gives the context to another request next.
    public async ValueTask DisposeAsync()
    {
        await _timer.DisposeAsync();
        _stop.Dispose();
    }

    private void Check()
    {
        var left = _limit - _clock.GetElapsedTime(Volatile.Read(ref _lastActive));
        if (HasExpired)
        {
            _http.Abort();
        }
        else if (left > TimeSpan.Zero)
        {
            _timer.Change(left, Timeout.InfiniteTimeSpan);
        }
        else
        {
            HasExpired = true;
            _timer.Change(Grace, Timeout.InfiniteTimeSpan);
            _ = _stop.CancelAsync();
        }
    }
}
