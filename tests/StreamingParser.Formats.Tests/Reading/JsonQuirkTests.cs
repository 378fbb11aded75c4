using static StreamingParser.Formats.Tests.Support.Transcripts;

namespace StreamingParser.Formats.Tests.Reading;

public class JsonQuirkTests
{
    [Theory]
    [InlineData("""{"text": " one two"}""")]
    [InlineData("""{"text": " one two", "chunks": [{"timestamp": [0.0, null], "text": " one two"}]}""")]
    [InlineData("""{"segments": [{"words": [{"word": " one", "start": 0}, {"word": " t", "start": 1}, {"word": "wo", "start": 2}]}]}""")]
    [InlineData("""{"segments": [{"start": NaN, "avg_logprob": -Infinity, "p": -nan, "text": "one two"}]}""")]
    [InlineData("""{"transcription": [{"text": " one"}, {"text": " t"}, {"text": "wo"}]}""")]
    [InlineData("""{"result": [{"conf" : 1,000000, "end" : 0,900000, "start" : 0,500000, "word" : "one"}]} {"text": "two"}""")]
    [InlineData("""{"alternatives": [{"confidence": 9, "text": " one two"}, {"confidence": 8, "text": " won too"}]}""")]
    [InlineData("""{"results": {"channels": [{"alternatives": [{"transcript": "one two"}, {"transcript": "won too"}]}]}}""")]
    [InlineData("""{"results": {"transcripts": [{"transcript": "one two"}]}}""")]
    [InlineData("""{"results": [{"alternatives": [{"transcript": "one"}]}, {"alternatives": [{}]}, {"alternatives": [{"transcript": " two"}]}]}""")]
    [InlineData("""{"results": [{"alternatives": [{"words": [{"word": "one", "end_time": {"nanos": 5000000}}, {"word": "two"}]}]}]}""")]
    [InlineData("""{"results": [{"alternatives": [{"transcript": "won"}], "stability": 0.1}]} {"results": [{"alternatives": [{"transcript": "one two"}], "isFinal": true}]}""")]
    [InlineData("""{"AudioFileResults": [{"SegmentResults": [{"Offset": 100, "Duration": 900, "NBest": [{"Display": "one two"}]}]}]}""")]
    [InlineData("""{"transcript": {"id": 4, "status": "completed", "text": "one two", "segments": [{"start": 0, "end": 900, "transcript": "one two"}]}}""")]
    [InlineData("""{"message_type": "PartialTranscript", "text": "won"} {"message_type": "FinalTranscript", "text": "one two"}""")]
    [InlineData("""{"final": true, "text": "one"} {"final": false, "words": ["two"]}""")]
    public void Lesser_shapes_are_read(string json) => Assert.Equal("one|two", Spoken(json));

    [Fact]
    public void A_sign_in_an_element_of_its_own_joins_its_number() => Assert.Equal("30%|off", Spoken("""
        {"monologues": [{"elements": [{"type": "text", "value": "30"}, {"type": "text", "value": "%"}, {"type": "punct", "value": " "}, {"type": "text", "value": "off"}]}]}
        """));

    [Fact]
    public void A_label_may_have_a_decimal_point() => Assert.Equal("Speaker 1", Words("""{"final": true, "text": "one", "speaker": 1.0}""")[0].Speaker);

    [Fact]
    public void Mending_numbers_leaves_text_alone() =>
        Assert.Equal("say|\"a\":|NaN,|or|\"b\":|1,5", Spoken("""{"p": NaN, "text": "say \"a\": NaN, or \"b\": 1,5"}"""));

    [Theory]
    [InlineData("""{"text": "", "segments": [], "language": "en"}""")]
    [InlineData("""{"monologues": []}""")]
    [InlineData("""{"results": {"transcripts": [{"transcript": ""}], "items": []}}""")]
    [InlineData("""{"RecognitionStatus": "InitialSilenceTimeout", "Offset": 0, "Duration": 0}""")]
    public void A_silent_recording_is_no_error(string json) => Assert.Empty(Words(json));

    [Fact]
    public void Lines_an_array_and_concatenated_objects_are_alike()
    {
        var lines = Fixture("deepgram-stream.jsonl").TrimEnd().Split('\n');
        var expected = Words(string.Join('\n', lines));
        Assert.Equal(expected, Words($"[{string.Join(',', lines)}]"));
        Assert.Equal(expected, Words(string.Concat(lines)));
        Assert.Equal(expected, Words(string.Concat(lines.Select(line => $$"""{"ts": 1, "payload": {{line}}}"""))));
    }

    [Theory]
    [InlineData("vosk.json")]
    [InlineData("deepgram-stream.jsonl")]
    [InlineData("amazon-stream.json")]
    [InlineData("speechmatics-stream.jsonl")]
    [InlineData("log.jsonl")]
    public void Partial_results_stay_partial(string name) =>
        Assert.True(Assert.Single(Updates(Fixture(name)), update => update.Words?.Any(word => word.Text == "decaf") == true).IsPartial);

    [Fact]
    public void A_closing_final_that_restates_the_others_adds_only_what_is_new() =>
        Assert.Equal("a|b|c|d", Spoken(Final(0, "a b") + Final(2, "c") + Final(0, "a b c d")));

    [Fact]
    public void Words_spoken_again_are_kept() => Assert.Equal("no|no|no|no", Spoken(Final(0, "no") + Final(1, "no") + Final(2, "no no")));

    [Fact]
    public void A_new_recording_in_the_same_log_is_kept() => Assert.Equal("a|b|c|d|a|x", Spoken(Final(0, "a b c d") + Final(0, "a x")));

    [Fact]
    public void One_channels_final_leaves_the_others_partial_words() => Assert.Equal("yes|still|talking", Spoken("""
        {"channel_index": [0, 2], "is_final": false, "channel": {"alternatives": [{"transcript": "still talking"}]}}
        {"channel_index": [1, 2], "is_final": true, "channel": {"alternatives": [{"transcript": "yes"}]}}
        """));

    private static string Final(int start, string text) =>
        $$"""{"result": [{{string.Join(',', text.Split(' ').Select((word, i) => $$"""{"word": "{{word}}", "start": {{start + i}}, "end": {{start + i}}.9}"""))}}]}""";
}
