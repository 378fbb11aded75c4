using StreamingParser.Cli.Replaying;
using StreamingParser.Formats;

namespace StreamingParser.Cli.Tests.Replaying;

public class ScheduleTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void A_word_is_due_when_it_has_been_spoken(double speed) =>
        Assert.Equal([0.5 / speed, 3.5 / speed], WordsDue(speed, new(SpeechUpdate.Final(At(100), At(103)))));

    [Fact]
    public void Words_without_times_come_at_a_speaking_pace() => Assert.Equal([0.35, 0.7], WordsDue(1, new(SpeechUpdate.Final(new("a"), new("b")))));

    [Fact]
    public void A_logs_messages_are_due_when_they_arrived() =>
        Assert.Equal([1, 2], WordsDue(1, new(SpeechUpdate.Partial(At(0))) { Arrival = 1 }, new TranscriptEntry(SpeechUpdate.Final(At(0), At(1))) { Arrival = 2 }));

    [Fact]
    public void The_next_recording_follows_at_once() => Assert.Equal([0.5, 1, 2], WordsDue(1, new(SpeechUpdate.Final(At(60), At(0), At(1)))));

    [Fact]
    public void A_pause_is_told_as_it_passes_but_never_beyond_the_next_final_word()
    {
        TranscriptEntry[] log = [new(SpeechUpdate.Final(At(0))), new(SpeechUpdate.Partial(At(4))) { Arrival = 5 }, new(SpeechUpdate.Final(At(3))) { Arrival = 6 }];
        var promises = new Schedule(1).Of(log).Where(step => step.Update.SilentUntil is not null).ToList();
        Assert.Equal(3, promises.Max(step => step.Update.SilentUntil));
        Assert.Contains(promises, step => step is { Due: > 1.3 and < 1.5, Update.SilentUntil: > 1.3 and < 1.5 });
    }

    private static Word At(double start) => new("word") { Start = start, End = start + 0.5 };

    private static IEnumerable<double> WordsDue(double speed, TranscriptEntry first, params TranscriptEntry[] rest) =>
        new Schedule(speed).Of([first, .. rest]).Where(step => step.Update.Words is not null).Select(step => Math.Round(step.Due, 6));
}
