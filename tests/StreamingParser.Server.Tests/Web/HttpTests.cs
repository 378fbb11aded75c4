using System.Net;
using System.Net.ServerSentEvents;

namespace StreamingParser.Server.Tests.Web;

public sealed class HttpTests
{
    [Fact]
    public async Task Server_sent_events_resume_from_the_last_id_and_keep_a_words_line_breaks_inside_it()
    {
        const string Awkward = "two\n\ndata:\r<b>";
        await using var server = await TestServer.StartAsync();
        await server.PublishAsync("room", "one", Awkward);

        var first = await FirstEventAsync(server);
        server.Http.DefaultRequestHeaders.Add("Last-Event-ID", first.EventId);
        var second = await FirstEventAsync(server);

        Assert.Equal(("segment", "one"), (first.EventType, V1.WatchResponse.Parser.ParseJson(first.Data).Segment.Words[0].Word.Text));
        Assert.Equal(Awkward, V1.WatchResponse.Parser.ParseJson(second.Data).Segment.Words[0].Word.Text);
    }

    [Fact]
    public async Task A_quiet_feed_sends_keep_alives()
    {
        await using var server = await TestServer.StartAsync();
        using var events = new StreamReader(await server.Http.GetStreamAsync("feeds/room/events"));
        Assert.Equal("retry: 1000", await events.ReadLineAsync().Soon());
        await events.ReadLineAsync();
        await events.ReadLineAsync();
        Assert.Equal(": keep-alive", await server.AdvanceUntilAsync(events.ReadLineAsync(), TimeSpan.FromSeconds(5)));
    }

    [Theory]
    [InlineData("feeds/a%20b/events", "feed's name")]
    [InlineData("feeds/room/events?recent_segments=lots", "recent_segments")]
    [InlineData("feeds/room/events?recent_segments=-1", "negative")]
    [InlineData("feeds/room/events?interim_results=perhaps", "interim_results")]
    public async Task A_bad_address_is_explained(string address, string fault)
    {
        await using var server = await TestServer.StartAsync();
        var response = await server.Http.GetAsync(address);
        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Contains(fault, await response.Content.ReadAsStringAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_text_over_the_limit_is_refused()
    {
        await using var server = await TestServer.StartAsync();
        var response = await server.Http.PostAsync("clean", new StringContent(new string(' ', 100_001)));
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, response.StatusCode);
        Assert.Contains("100000 bytes", await response.Content.ReadAsStringAsync(), StringComparison.Ordinal);
    }

    private static async Task<SseItem<string>> FirstEventAsync(TestServer server)
    {
        await using var body = await server.Http.GetStreamAsync("feeds/room/events");
        return await SseParser.Create(body).EnumerateAsync().FirstAsync().Soon();
    }
}
