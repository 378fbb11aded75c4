using System.Threading.Channels;
using Microsoft.Extensions.Time.Testing;
using StreamingParser.Models.English;

namespace StreamingParser.Tests.Streaming;

public class AsyncAdapterTests
{
    private readonly Channel<SpeechUpdate> _input = Channel.CreateUnbounded<SpeechUpdate>();

    [Fact]
    public async Task A_sequence_gives_what_the_synchronous_stream_gives()
    {
        var words = Speech.Of(Speech.Story);

        var events = await EnglishModels.Default.OpenStream().ParseAsync(words.Select(word => SpeechUpdate.Final(word)).ToAsyncEnumerable()).ToListAsync();

        Assert.Equal(Speech.Describe(Speech.Parse(words)), Speech.Describe(events.Cast<Segment>()));
    }

    [Fact]
    public async Task The_last_sentence_goes_out_when_the_clock_says_silence()
    {
        var clock = new FakeTimeProvider();
        using var stop = new CancellationTokenSource();
        _input.Writer.TryWrite(SpeechUpdate.Final(Speech.Of("we have finished the work")));
        await using var events = EnglishModels.Default.OpenStream().ParseAsync(_input.Reader, clock, stop.Token).GetAsyncEnumerator();

        var next = events.MoveNextAsync();
        clock.Advance(TimeSpan.FromSeconds(0.7));
        Assert.False(next.IsCompleted);
        clock.Advance(TimeSpan.FromSeconds(0.2));

        stop.CancelAfter(TimeSpan.FromMinutes(1));
        Assert.True(await next);
        Assert.Equal(EmitReason.Silence, Assert.IsType<Segment>(events.Current).Reason);
    }

    [Fact]
    public async Task Words_before_a_failure_go_out_before_it_is_thrown()
    {
        _input.Writer.TryWrite(SpeechUpdate.Final(Speech.Of("good morning")));
        _input.Writer.Complete(new IOException("The microphone is gone."));
        await using var events = EnglishModels.Default.OpenStream().ParseAsync(_input.Reader).GetAsyncEnumerator();

        Assert.True(await events.MoveNextAsync());
        Assert.Equal("Good morning.", events.Current.Text);
        await Assert.ThrowsAsync<IOException>(async () => await events.MoveNextAsync());
    }

    [Fact]
    public async Task Cancelling_stops_a_wait_for_input()
    {
        using var stop = new CancellationTokenSource();
        var reading = EnglishModels.Default.OpenStream().ParseAsync(_input.Reader, cancellationToken: stop.Token).ToListAsync();

        await stop.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () => await reading);
    }
}
