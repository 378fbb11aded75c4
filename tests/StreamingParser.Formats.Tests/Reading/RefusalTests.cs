using System.Text;
using static StreamingParser.Formats.Tests.Support.Transcripts;

namespace StreamingParser.Formats.Tests.Reading;

public class RefusalTests
{
    [Theory]
    [InlineData("""{"name": "a package", "version": 2}""", "line 1: This JSON is not a transcript")]
    [InlineData("[1, 2, 3]", "line 1: A JSON object should begin here")]
    [InlineData("{\n\"text\": \"cut", "line 2: The JSON is broken")]
    [InlineData("{'text': 'a Python dictionary'}", "line 1: The JSON is broken")]
    [InlineData("[{\"text\": \"one\"},\n", "line 2: The JSON is cut short")]
    [InlineData("Result:\n{\"text\": \"one\", \"id\": 1}", "line 1: This is JSON that is damaged")]
    [InlineData("""{"segments": [{"text": "one", "start": "soon"}]}""", "line 1: 'start' should be a time, not \"soon\".")]
    [InlineData("""{"id": "a", "status": "error", "error": "No audio."}""", "line 1: The recogniser reported an error: No audio.")]
    [InlineData("""{"id": "a", "status": "queued", "audio_url": "a.wav", "text": null}""", "line 1: This JSON is not a transcript")]
    [InlineData("<?xml version=\"1.0\"?><tt/>", "line 1: This is XML")]
    [InlineData("%PDF-1.7", "line 1: This is a PDF")]
    [InlineData("RIFF\0\0\0\0WAVE", "line 1: This is binary")]
    [InlineData("[Script Info]\nTitle: pie", "line 1: This is an ASS")]
    [InlineData("start\tend\ttext\n0\t900\thello", "line 1: This is a table")]
    [InlineData("a 1 0.5 0.2 one\na 1 0.7 0.2\n", "line 2: A CTM line needs")]
    [InlineData("a 1 0.\na 1 0.5 0.2 one\na 1 0.7 0.2 two\n", "line 1: A CTM line needs")]
    [InlineData("a 1 0.5 0.2 one\na 1 -7 0.2 two\n", "line 2: The start of a CTM word")]
    [InlineData("1\n00:00:01,000 --> 00:00:02,000\none\n\n2\n00:00:03,000 -> 00:00:04,000\ntwo", "line 6: A cue's times should")]
    [InlineData("1\n00:00:01,000 --> soon\none", "line 2: A cue's times should")]
    [InlineData("WEBVTT\n\nno times here\n\nnor here", "line 3: There is text here")]
    public void The_message_names_the_line_the_cause_and_the_known_formats(string input, string start)
    {
        Assert.StartsWith(start, Refusal(input), StringComparison.Ordinal);
        Assert.Contains("Known formats: plain text, CTM", Refusal(input), StringComparison.Ordinal);
    }

    [Fact]
    public void Another_vendor_than_the_one_named_is_refused() =>
        Assert.Contains("not in the format 'deepgram'", Refusal(Fixture("amazon.json"), InputFormat.Deepgram), StringComparison.Ordinal);

    [Fact]
    public void Limits_are_named()
    {
        Assert.Contains("limit of 64 levels", Refusal(string.Concat(Enumerable.Repeat("{\"a\":", 100_000))), StringComparison.Ordinal);
        Assert.Contains("limit of 64 levels", Refusal(new string('[', 100_000)), StringComparison.Ordinal);
        Assert.Contains("limit of 1000 characters", Refusal($"one\n{new string('x', 1001)}"), StringComparison.Ordinal);
        Assert.Contains("limit of 1000000 characters", Refusal($"WEBVTT\n\n{new string('x', 1_000_001)}"), StringComparison.Ordinal);
    }

    [Fact]
    public void Another_code_page_is_not_guessed_at()
    {
        var cyrillic = CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes("здравствуйте все");
        Assert.Contains("convert it to UTF-8", Assert.Throws<InvalidDataException>(() => Words(new MemoryStream(cyrillic))).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("a 1 0.5 0.2 one\na 1 0.7 0.2 two\nbroken\n")]
    [InlineData("{\"text\": \"one two\"}\n{\"text\": ")]
    [InlineData("00:01.000 --> 00:02.000\none two\n\n00:03.000 --> \nthree")]
    public void The_words_before_a_fault_still_come(string input)
    {
        var words = new List<string>();
        Assert.Throws<InvalidDataException>(() => words.AddRange(TranscriptReader.Read(Utf8(input)).SelectMany(entry => entry.Update.Words ?? []).Select(word => word.Text)));
        Assert.Equal(["one", "two"], words);
    }
}
