using Microsoft.Extensions.Time.Testing;
using StreamingParser.Cli.Cleaning;
using StreamingParser.Cli.Running;

namespace StreamingParser.Cli.Tests.Cleaning;

public class ProgressLineTests
{
    [Theory]
    [InlineData(true, 0.6, "\r\e[Klong.json (file 2 of 3): 0 words done\r\e[K")]
    [InlineData(true, 0.1, "")]
    [InlineData(false, 9, "")]
    public void Only_a_long_run_on_a_terminal_shows_progress(bool isTerminal, double seconds, string shown)
    {
        var clock = new FakeTimeProvider();
        using var error = new StringWriter();
        var streams = new StandardStreams { OpenInput = () => Stream.Null, Output = TextWriter.Null, Error = error, ErrorIsTerminal = isTerminal };
        using (var progress = new ProgressLine(streams, files: 3, clock))
        {
            progress.Begin(1, "folder/long.json");
            clock.Advance(TimeSpan.FromSeconds(seconds));
        }

        Assert.Equal(shown, error.ToString());
    }
}
