using System.Text.Json;
using static StreamingParser.Formats.Tests.Support.Segments;

namespace StreamingParser.Formats.Tests.Writing;

public class EditTests
{
    private static readonly Segment Repaired = Repair(Of("~um/UH/2/discourse Goat/NN/3/nsubj ate/VBD/0/root the/DT/6/det two/CD/6/num pear./NN/3/dobj", start: 1, secondsPerWord: 0.5));

    [Fact]
    public void Text_is_the_repaired_text() => Assert.Equal("The goat ate two pears.\n", Write(OutputFormat.Text, Repaired));

    [Fact]
    public void Json_lines_hold_the_edits_and_the_words_as_said()
    {
        using var json = JsonDocument.Parse(Write(OutputFormat.JsonLines, Repaired));
        Assert.Equal("""{"kind":"insertion","word":1,"text":"The","error":"determiner","confidence":0.9,"start":1.4,"end":1.5}""", json.RootElement.GetProperty("edits")[0].GetRawText());
        Assert.Equal("noun_number", json.RootElement.GetProperty("edits")[2].GetProperty("error").GetString());
        Assert.Equal("um Goat ate the two pear.", string.Join(' ', json.RootElement.GetProperty("words").EnumerateArray().Select(word => word.GetProperty("text").GetString())));
    }

    [Theory]
    [InlineData(OutputFormat.Conllu, "# text = um goat ate the two pear\n")]
    [InlineData(OutputFormat.UniversalConllu, "# text = um Goat ate the two pear.\n")]
    public void Conllu_keeps_the_words_as_said_and_notes_the_edits(OutputFormat format, string text)
    {
        var written = Write(format, Repaired);
        Assert.All(
            [$"# repaired = The goat ate two pears.\n{text}", "InsertBefore=The|Time=1.50", "\tDelete=Yes|Time=2.50", "Substitute=pears|Time=3.50"],
            part => Assert.Contains(part, written, StringComparison.Ordinal));
    }

    [Fact]
    public void A_caption_starts_with_its_inserted_word()
    {
        var cue = Assert.Single(Cues(new(), Repaired));
        Assert.Equal((1.4, "The goat ate two pears."), (cue.Start, Assert.Single(cue.Lines)));
    }

    private static Segment Repair(Segment said) => said with
    {
        Text = "The goat ate two pears.",
        Words = [.. said.Words.Zip(["", "The goat", "ate", "", "two", "pears."], (word, display) => word with { Display = display, IsRemoved = display.Length == 0 })],
        Edits =
        [
            new() { Kind = GrammarEditKind.Insertion, Word = 1, Text = "The", Error = GrammarErrorKind.Determiner, Confidence = 0.9, Start = 1.4, End = 1.5 },
            new() { Kind = GrammarEditKind.Deletion, Word = 3, Text = "", Error = GrammarErrorKind.Determiner },
            new() { Kind = GrammarEditKind.Substitution, Word = 5, Text = "pears", Error = GrammarErrorKind.NounNumber },
        ],
    };
}
