using System.Text;
using StreamingParser.Formats.Tests.Support;
using static StreamingParser.Formats.Tests.Support.Transcripts;

namespace StreamingParser.Formats.Tests.Reading;

public class TextAndCueTests
{
    [Theory]
    [InlineData("", "")]
    [InlineData("the code 4 4 nine", "the|code|4|4|nine")]
    [InlineData("gate B 12 14 please", "gate|B|12|14|please")]
    [InlineData("42\nis the answer", "42|is|the|answer")]
    [InlineData("10:30 suits me", "10:30|suits|me")]
    [InlineData("<unk> went home", "<unk>|went|home")]
    [InlineData("[upbeat music] hello [Applause]", "[upbeat music]|hello|[Applause]")]
    [InlineData("an [open bracket\nand [door shuts] more", "an|[open|bracket|and|[door shuts]|more")]
    [InlineData("an [open bracket and [door shuts] more", "an|[open|bracket|and|[door shuts]|more")]
    public void Speech_that_looks_like_a_format_is_text(string input, string words) => Assert.Equal(words, Spoken(input));

    [Fact]
    public void Only_a_blank_line_ends_a_turn() => Assert.Equal(
        "one two three/four",
        string.Concat(Updates("\n\none two\nthree\n \n\n\nfour\n").Select(update => string.Join(' ', update.Words?.Select(word => word.Text) ?? []) + (update.EndsTurn ? "/" : ""))));

    [Fact]
    public void Colour_codes_are_not_text()
    {
        using var pipe = new Pipe("\e[38;5;71mone\e[0m two \e["u8.ToArray(), chunk: 3);
        Assert.Equal(["one", "two", "\e["], Words(pipe).Select(word => word.Text));
    }

    [Fact]
    public void Windows_1252_has_its_own_quotes() =>
        Assert.Equal(["don’t", "€5"], Words(new MemoryStream([.. "don"u8, 0x92, .. "t "u8, 0x80, .. "5"u8])).Select(word => word.Text));

    [Theory]
    [InlineData("one two three four five ", 5)]
    [InlineData("one two\n", 2)]
    [InlineData("one ", 1)]
    [InlineData("{\"partial\": \"one two\"}", 2)]
    [InlineData("[{\"text\": \"one two\"},", 2)]
    [InlineData("a 1 0.5 0.2 one\n", 1)]
    [InlineData("WEBVTT\n\n00:01.000 --> 00:02.000\none two\n\n", 2)]
    public void Words_come_while_the_pipe_is_still_open(string input, int count)
    {
        using var pipe = new Pipe(Encoding.UTF8.GetBytes(input), chunk: 1000) { StaysOpen = true };
        Assert.Equal(count, TranscriptReader.Read(pipe).First().Update.Words!.Count);
    }

    [Fact]
    public void Ctm_takes_the_first_alternative_and_ends_the_turn_between_recordings()
    {
        const string Ctm = "a A 1.0 0.2 one\na A * * <ALT_BEGIN>\na A 1.2 0.2 two\na A * * <ALT>\na A 1.2 0.2 too\na A * * <ALT_END>\nb A 0.1 0.2 three\n";
        Assert.Equal("one|two|three", Spoken(Ctm));
        Assert.Equal([false, true, false], Updates(Ctm).Select(update => update.EndsTurn));
    }

    [Theory]
    [InlineData("Here is the plan: go left", "and stop", "Here|is|the|plan:|go|left|and|stop")]
    [InlineData("Warning: wet floor", "mind it", "Warning:|wet|floor|mind|it")]
    [InlineData("no", "no", "no|no")]
    [InlineData("count to", "one and\n3", "count|to|one|and|3")]
    [InlineData("her lap took", "1:02.345 in all", "her|lap|took|1:02.345|in|all")]
    [InlineData("it was\n1999", "42", "it|was|1999|42")]
    [InlineData("{\\an8}<font color=\"red\">a</font> < b", "AT&T &amp; co", "a|<|b|AT&T|&|co")]
    [InlineData("[Music]", "[ door\nshuts ] hello", "[Music]|[ door shuts ]|hello")]
    [InlineData(">> yes", "[SPEAKER_01]: no", "yes|no")]
    [InlineData("NOTE this down", "-5 degrees", "NOTE|this|down|-5|degrees")]
    public void Cue_text_keeps_what_was_spoken(string first, string second, string words) =>
        Assert.Equal(words, Spoken($"1\n00:00:01,000 --> 00:00:02,000\n{first}\n\n2\n00:00:02,000 --> 00:00:03,000\n{second}\n"));

    [Fact]
    public void Cues_need_no_blank_line_between_them() =>
        Assert.Equal("one|two", Spoken("1\n00:00:01,000 --> 00:00:02,000\none\n2\n00:00:02,000 --> 00:00:03,000\ntwo"));

    [Fact]
    public void Rolling_lines_without_inline_times_come_once() => Assert.Equal(
        "a|b|c|d|e|f",
        Spoken("1\n00:00:01,000 --> 00:00:02,000\na b\n\n2\n00:00:02,000 --> 00:00:03,000\na b\nc d\n\n3\n00:00:03,000 --> 00:00:04,000\nc d\ne f\n"));

    [Fact]
    public void Inline_times_are_the_starts_of_words() =>
        Assert.Equal(Enumerable.Range(0, 10).Select(i => (double?)(1 + (0.5 * i))), Words(Fixture("youtube.vtt")).Select(word => word.Start));

    [Fact]
    public void Whispers_console_output_is_read() =>
        Assert.Equal("one|two|three", Spoken("[00:00.000 --> 00:02.000]  one two\n[00:02.000 --> 00:03.000]  three\n"));
}
