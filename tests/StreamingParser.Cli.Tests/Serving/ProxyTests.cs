using System.Net;
using System.Net.ServerSentEvents;
using System.Net.Sockets;
using System.Text.Json;
using StreamingParser.Cli.Tests.Support;
using StreamingParser.Grpc;
using StreamingParser.Server.Tests.Support;

namespace StreamingParser.Cli.Tests.Serving;

public sealed class ProxyTests
{
    private const int Feeds = 12;

    [SkippableFact]
    public async Task Behind_HAProxy_killing_a_replica_loses_no_word_and_viewers_find_their_feeds()
    {
        var haproxy = OutsideTools.Program("haproxy");
        await using var first = await ServerProcess.StartAsync();
        await using var second = await ServerProcess.StartAsync();
        var (grpc, http) = FreeAddresses();
        await using var proxy = new ChildProcess(haproxy, ["-db", "-n", "200", "-f", OutsideTools.InRepository("deploy/haproxy.cfg")], new()
        {
            ["GRPC_BIND"] = grpc.Authority,
            ["HTTP_BIND"] = http.Authority,
            ["REPLICA_1"] = first.Address.Authority,
            ["REPLICA_2"] = second.Address.Authority,
        });
        using var client = new ParserClient(grpc, new() { ConnectTimeout = Patience.Limit });
        using var browser = new HttpClient { BaseAddress = http };

        await PublishAsync("before");
        Assert.InRange(await first.MetricAsync("words_total"), 1, Feeds - 1);
        await AssertViewersSeeAsync("before");
        Assert.Equal(HttpStatusCode.NotFound, (await browser.GetAsync("metrics")).StatusCode);

        using var cli = new CommandLine();
        var load = cli.OutputAsync("load", "--server", $"{grpc}", "--streams", "20", "--rate", "30", "--warm-up", "0", "--duration", "4", "--format", "json");
        await Patience.UntilAsync(async () => await first.MetricAsync("words_total") > 100);
        first.Process.Kill();
        var report = JsonElement.Parse(await load);
        Assert.Equal(Count("words", "sent"), Count("words", "received"));
        Assert.Equal((0, 0, 20), (Count("words", "lost"), Count("words", "wrong"), Count("outcomes", "closed")));
        Assert.InRange(Count("outcomes", "reconnections"), 1, 19);

        // The feeds that moved must stay where they are when the replica returns.
        await PublishAsync("after");
        await using var returned = await ServerProcess.StartAsync(port: first.Address.Port);
        await Patience.UntilAsync(() => IsReachedAsync(returned));
        await AssertViewersSeeAsync("after");

        int Count(string group, string name) => report.GetProperty(group).GetProperty(name).GetInt32();

        async Task<bool> IsReachedAsync(ServerProcess replica)
        {
            await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => client.ParseAsync(AsyncEnumerable.Empty<SpeechUpdate>()).CountAsync().Soon()));
            return await replica.MetricAsync("streams_total") > 0;
        }

        async Task PublishAsync(string word)
        {
            for (var i = 0; i < Feeds; i++)
            {
                await client.ParseAsync(new[] { SpeechUpdate.Final(new Word(word)) }.ToAsyncEnumerable(), new() { Feed = $"room-{i}" }).CountAsync().Soon();
            }
        }

        async Task AssertViewersSeeAsync(string word)
        {
            for (var i = 0; i < Feeds; i++)
            {
                var watched = await client.WatchAsync($"room-{i}", new() { RecentSegments = 1 }).FirstAsync().Soon();
                Assert.Equal(word, Assert.IsType<Segment>(watched.Event).Words[0].Word.Text);
                await using var body = await browser.GetStreamAsync($"feeds/room-{i}/events?recent_segments=1");
                Assert.Contains($"\"{word}\"", (await SseParser.Create(body).EnumerateAsync().FirstAsync().Soon()).Data, StringComparison.Ordinal);
            }
        }
    }

    private static (Uri, Uri) FreeAddresses()
    {
        using var one = new TcpListener(IPAddress.Loopback, 0);
        using var other = new TcpListener(IPAddress.Loopback, 0);
        one.Start();
        other.Start();
        return (new($"http://{one.LocalEndpoint}"), new($"http://{other.LocalEndpoint}"));
    }
}
