namespace StreamingParser.Formats.Reading;

/// <summary>A channel's final words so far, so that a result which restates them does not say them twice.</summary>
internal sealed class RecentFinals
{
    // Some hours of speech. A session that runs longer has no closing result to fear.
    private const int MaxWords = 50_000;

    // How far a word's time may move, in seconds, when it is restated.
    private const double Drift = 0.25;

    // Without times, a shorter repeat may well have been spoken again.
    private const int MinUntimedWords = 6;

    private readonly List<Word> finals = [];
    private int results;

    public void Remember(List<Word> words)
    {
        if (finals.Count > MaxWords || (words is [{ Start: { } start }, ..] && finals is [.., var last] && start < last.Start - 1))
        {
            finals.Clear();
            results = 0;
        }

        finals.AddRange(words);
        results += words.Count > 0 ? 1 : 0;
    }

    /// <summary>The words, less those at their start that were final already.</summary>
    public List<Word> Without(List<Word> words)
    {
        if (words.Count == 0 || finals.Count == 0)
        {
            return words;
        }

        if (Middle(words[0]) is not { } middle || finals[^1].End is not { } end)
        {
            var restates = results > 1 && finals.Count >= MinUntimedWords && words.Count >= finals.Count && finals.Zip(words, IsSame).All(same => same);
            return restates ? words[finals.Count..] : words;
        }

        if (middle >= end)
        {
            return words;
        }

        // A restatement begins with a word that is final and runs on to the last one. A new recording does not.
        var first = finals.FindLastIndex(word => Math.Abs((Middle(word) ?? -1) - middle) <= Drift && IsSame(word, words[0]));
        var isRepeat = first == finals.Count - 1 && words[0].Start > finals[^1].Start + 0.02;
        return first >= 0 && !isRepeat && words[^1].End >= end - Drift ? [.. words.SkipWhile(word => Middle(word) < end)] : words;
    }

    private static double? Middle(Word word) => (word.Start + word.End) / 2;

    private static bool IsSame(Word one, Word other) => Alignment.Letters(one.Text) == Alignment.Letters(other.Text);
}
