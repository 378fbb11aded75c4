using StreamingParser.Models.English;
using StreamingParser.Text;

namespace StreamingParser.Tests.Text;

public class WordSplitterTests
{
    private static readonly Vocabulary Known = new([.. "   我 好 天 今日 天氣 去".Split(' ').Select(form => new VocabularyEntry(form, "", 0, 0))], [], []);

    [Theory]
    [InlineData("今日天氣好。", "今日 天氣 好。")]
    [InlineData("我去「Tokyo」，好？", "我 去 「Tokyo」， 好？")]
    [InlineData("我𠮷2.5天", "我 𠮷 2.5 天")]
    public void Text_without_spaces_falls_into_known_words(string run, string expected) => Assert.Equal(expected.Split(' '), WordSplitter.Split(run, Known));

    [Fact]
    public void A_language_with_spaces_splits_only_there() => Assert.Equal(["goodbye,", "now"], EnglishModels.Default.SplitWords(" goodbye,\tnow\n"));
}
