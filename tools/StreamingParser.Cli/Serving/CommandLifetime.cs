using Microsoft.Extensions.Hosting;

namespace StreamingParser.Cli.Serving;

/// <summary>Leaves Ctrl-C and SIGTERM to the command, which stops its server when it is ready to.</summary>
internal sealed class CommandLifetime : IHostLifetime
{
    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
