using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace StreamingParser.Server.Tests.Support;

/// <summary>A TCP relay to a test's server, whose connections can be broken with their bytes still in flight.</summary>
internal sealed class CuttableLink : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentQueue<Socket> _sockets = new();

    public CuttableLink(Uri server)
    {
        _listener.Start();
        Address = new($"http://{_listener.LocalEndpoint}");
        _ = RelayAsync(server);
    }

    public Uri Address { get; }

    public void Cut()
    {
        while (_sockets.TryDequeue(out var socket))
        {
            socket.Close(0);
        }
    }

    public void Dispose()
    {
        _listener.Dispose();
        Cut();
    }

    private static async Task CopyAsync(NetworkStream from, NetworkStream to)
    {
        await using (to)
        {
            await from.CopyToAsync(to).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task RelayAsync(Uri server)
    {
        while (true)
        {
            var near = await _listener.AcceptSocketAsync();
            var far = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = near.NoDelay = true };
            await far.ConnectAsync(IPAddress.Loopback, server.Port);
            var (client, upstream) = (new NetworkStream(near, ownsSocket: true), new NetworkStream(far, ownsSocket: true));
            _sockets.Enqueue(near);
            _sockets.Enqueue(far);
            _ = Task.WhenAll(CopyAsync(client, upstream), CopyAsync(upstream, client));
        }
    }
}
