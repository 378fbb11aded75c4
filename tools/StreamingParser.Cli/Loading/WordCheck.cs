namespace StreamingParser.Cli.Loading;

/// <summary>Checks that one speaker's words come back in order, once each and unchanged.</summary>
internal sealed class WordCheck(Func<long, string> textOf)
{
    private long skipped;

    /// <summary>The index that should come next.</summary>
    public long Next { get; private set; }

    /// <summary>Words that came again, out of order, or changed.</summary>
    public long Wrong { get; private set; }

    public void Take(Segment segment)
    {
        foreach (var word in segment.Words)
        {
            Wrong += word.Index < Next || word.Word.Text != textOf(word.Index) ? 1 : 0;
            skipped += Math.Max(0, word.Index - Next);
            Next = Math.Max(Next, word.Index + 1);
        }
    }

    /// <summary>How many of the words sent have not come back.</summary>
    public long Missing(long sent) => skipped + Math.Abs(sent - Next);
}
