using StreamingParser.Server.Feeds;

namespace StreamingParser.Server.Tests.Feeds;

public sealed class SegmentTailTests
{
    [Fact]
    public void A_tail_keeps_the_edits_of_its_own_words()
    {
        string[] displays = ["She", "feeds", "the goat."];
        var segment = new V1.Segment
        {
            Words = { displays.Select((display, at) => new V1.SegmentWord { Index = at, Display = display, SpaceBefore = true }) },
            Tokens = { displays.Select((_, at) => new V1.Token { Word = at, Head = at == 1 ? 0 : 2 }) },
            Edits = { new V1.GrammarEdit { Word = 1, Text = "feeds" }, new V1.GrammarEdit { Word = 2, Text = "the" } },
        };

        var tail = SegmentTail.After(segment, wordIndex: 1)!;

        Assert.Equal("the goat.", tail.Text);
        Assert.Equal(new() { Word = 0, Text = "the" }, Assert.Single(tail.Edits));
    }
}
