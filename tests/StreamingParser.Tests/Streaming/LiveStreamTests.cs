using StreamingParser.Models.English;

namespace StreamingParser.Tests.Streaming;

public class LiveStreamTests
{
    [Fact]
    public void Segments_go_out_while_the_speech_goes_on()
    {
        var segments = Speech.Parse(Speech.Of(Speech.Story));

        Assert.True(segments.Count >= 4);
        Assert.All(segments.SkipLast(2), segment => Assert.Contains(segment.Reason, new[] { EmitReason.Agreement, EmitReason.Deadline }));
        Assert.Equal(EmitReason.EndOfTurn, segments[^1].Reason);
    }

    [Fact]
    public void A_stretch_of_fillers_comes_back_as_a_segment_without_text()
    {
        var segment = Assert.Single(Speech.Parse(Speech.Of("uh um uh")));

        Assert.Equal("", segment.Text);
        Assert.All(segment.Words, word => Assert.Equal((Disfluency.Filler, true), (word.Disfluency, word.IsRemoved)));
    }

    [Fact]
    public void A_flush_emits_what_waits_and_leaves_the_stream_open()
    {
        var stream = EnglishModels.Default.OpenStream();
        stream.Push(SpeechUpdate.Final(Speech.Of("good morning")));

        Assert.Equal("Good morning.", Assert.Single(stream.Flush()).Text);
        stream.Add(new("thanks"));
        Assert.Equal(2, Assert.Single(stream.Complete()).Words[0].Index);
        Assert.Throws<InvalidOperationException>(() => stream.Add(new("late")));
    }

    [Fact]
    public void A_pause_inside_a_phrase_cuts_nothing() =>
        Assert.Equal("Put it on the top shelf.", Assert.Single(Speech.Parse(Speech.Timed("put it on the [1] top shelf"))).Text);

    [Theory]
    [InlineData("okay", 0.9)]
    [InlineData("we have finished the work", 1.7)]
    [InlineData("put it on the", 2.6)]
    public void Silence_ends_a_segment_sooner_if_it_looks_complete(string text, double needed)
    {
        var stream = EnglishModels.Default.OpenStream();
        var words = Speech.Timed(text);
        stream.Push(SpeechUpdate.Final(words));

        Assert.Empty(stream.Push(new() { SilentUntil = words[^1].End + needed - 0.2 }));
        Assert.Equal(EmitReason.Silence, Assert.Single(stream.Push(new() { SilentUntil = words[^1].End + needed })).Reason);
    }

    [Fact]
    public void A_listener_does_not_cut_the_speaker()
    {
        var segments = Speech.Parse([.. Speech.Of("we were thinking of moving to", "a"), .. Speech.Of("uh-huh", "b"), .. Speech.Of("a smaller house", "a")]);

        Assert.Equal([("a", "We were thinking of moving to a smaller house."), ("b", "Uh-huh.")], segments.Select(segment => (segment.Speaker, segment.Text)));
    }

    [Fact]
    public void Interim_text_follows_a_revision_and_an_empty_final()
    {
        var stream = EnglishModels.Default.OpenStream();
        string After(SpeechUpdate update)
        {
            stream.Push(update);
            return Assert.Single(stream.TakeInterims()).Text;
        }

        Assert.Equal("We need more flower", After(SpeechUpdate.Partial(Speech.Of("we uh need more flower"))));
        Assert.Equal("We need more flour", After(SpeechUpdate.Partial(Speech.Of("we uh need more flour"))));
        Assert.Equal("", After(SpeechUpdate.Final()));
        Assert.Empty(stream.Complete());
    }

    [Theory]
    [InlineData(" ", 0)]
    [InlineData("word", double.NaN)]
    [InlineData("word", -1)]
    public void A_bad_word_is_refused_by_its_index_and_nothing_is_lost(string text, double start)
    {
        var stream = EnglishModels.Default.OpenStream();
        stream.Add(new("hello"));

        var error = Assert.Throws<ArgumentException>(() => stream.Push(SpeechUpdate.Final(new("there"), new(text) { Start = start })));

        Assert.Contains("2", error.Message, StringComparison.Ordinal);
        Assert.Equal("Hello.", Assert.Single(stream.Complete()).Text);
    }

    [Fact]
    public void Options_out_of_range_are_named()
    {
        Assert.Contains("beam width", Assert.Throws<ArgumentException>(() => EnglishModels.Default.OpenStream(new() { BeamWidth = 0 })).Message, StringComparison.Ordinal);
        Assert.Contains("caution", Assert.Throws<ArgumentException>(() => EnglishModels.Default.OpenStream(new() { Caution = double.NaN })).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Segmenter.Explicit)]
    [InlineData(Segmenter.Implicit)]
    public void An_endless_stream_lets_go_of_its_old_words(Segmenter segmenter)
    {
        var stream = EnglishModels.Fast.OpenStream(new() { Segmenter = segmenter });
        string[] vocabulary = Speech.Story.Split(' ');
        var random = new Random(1);
        WeakReference[] sent = [.. Enumerable.Range(0, 5000).Select(_ => Send(stream, vocabulary[random.Next(vocabulary.Length)]))];

        GC.Collect();

        Assert.DoesNotContain(sent.SkipLast(1000), word => word.IsAlive);
        GC.KeepAlive(stream);
    }

    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    private static WeakReference Send(ParseStream stream, string text)
    {
        var word = new Word(text);
        stream.Add(word);
        return new(word);
    }
}
