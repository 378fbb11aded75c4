using System.Threading.Channels;
using StreamingParser.Cli.Serving;
using StreamingParser.Cli.Tests.Support;
using StreamingParser.Grpc;
using StreamingParser.Models.English;
using StreamingParser.Server.Tests.Support;

namespace StreamingParser.Cli.Tests.Serving;

public sealed class WatchTests
{
    private static readonly StreamOptions Room = new() { Feed = "room", Parsing = new() { FormatText = false } };

    [Fact]
    public async Task Recent_and_live_segments_are_printed_until_Ctrl_C()
    {
        await using var server = await LoopbackServer.StartAsync(EnglishModels.Fast, CancellationToken.None);
        using var client = new ParserClient(server.Address);
        using var cli = new CommandLine();
        using var interrupt = new CancellationTokenSource();
        await SayAsync("first");
        await SayAsync("second");

        var watching = cli.RunAsync(["watch", "room", "--recent", "1", "--server", server.Address.Authority], interrupt.Token);
        await cli.SeeAsync("second");
        await SayAsync("third");
        await cli.SeeAsync("third");
        await interrupt.CancelAsync();

        Assert.Equal(new(0, "Ann: second\nAnn: third\n", ""), await watching);

        Task SayAsync(string word) => client.ParseAsync(new[] { SpeechUpdate.Final(Speech.Words(word, "Ann")) }.ToAsyncEnumerable(), Room).CountAsync().Soon();
    }

    [Fact]
    public async Task On_a_terminal_interim_text_is_shown_and_cannot_act_on_it()
    {
        await using var server = await LoopbackServer.StartAsync(EnglishModels.Fast, CancellationToken.None);
        using var client = new ParserClient(server.Address);
        using var cli = new CommandLine { IsTerminal = true };
        var input = Channel.CreateUnbounded<SpeechUpdate>();
        var publishing = client.ParseAsync(input.Reader, Room).CountAsync().Soon();
        var watching = cli.OutputAsync("watch", "room", "--count", "1", "--server", $"{server.Address}");

        input.Writer.TryWrite(SpeechUpdate.Partial(Speech.Words("hollow\e[2J")));
        await cli.SeeAsync("hollow");
        input.Writer.TryWrite(SpeechUpdate.Final(Speech.Words("hello")));
        input.Writer.Complete();
        await publishing;

        Assert.Contains("\r\e[Khello\n", await watching, StringComparison.Ordinal);
        Assert.DoesNotContain("\e[2J", await watching, StringComparison.Ordinal);
    }
}
