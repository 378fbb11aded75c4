using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace StreamingParser.Server.Hosting;

/// <summary>Lets calls in while there is room and the server is not shutting down.</summary>
internal sealed class Admission(ServerLimits limits, ServerMetrics metrics) : IHealthCheck, IDisposable
{
    public Gate Streams { get; } = new("streams", nameof(limits.MaxStreams), limits.MaxStreams, metrics.OpenStreams);

    public Gate Viewers { get; } = new("viewers", nameof(limits.MaxViewers), limits.MaxViewers, metrics.OpenViewers);

    // A full server is still healthy: failing the check would move its feeds, and invite a restart.
    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
        Task.FromResult(Streams.IsClosed ? HealthCheckResult.Unhealthy("The server is shutting down.") : HealthCheckResult.Healthy());

    public void Dispose()
    {
        Streams.Dispose();
        Viewers.Dispose();
    }
}
