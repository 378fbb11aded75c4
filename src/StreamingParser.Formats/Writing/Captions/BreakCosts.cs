namespace StreamingParser.Formats.Writing.Captions;

/// <summary>Reads from the dependency tree how much a break after each word would hurt. It knows Stanford and universal labels.</summary>
internal static class BreakCosts
{
    // A phrase that reads as one unit: "the old bus", "on top", "will go".
    private const double Bound = 8;

    // A word that only announces what follows, such as "and" or "of", is left hanging at the end of a line.
    private const double Hanging = 4;

    // Any other arc costs this between neighbours, and less with length, so breaks fall between the largest phrases.
    private const double Loose = 3;

    // A comma marks a place to breathe, whatever the tree says.
    private const double AfterMark = 0.3;

    /// <returns>A cost for each of the segment's words. A removed word's is not meaningful.</returns>
    public static double[] After(Segment segment)
    {
        var (words, tokens) = (segment.Words, segment.Tokens);
        var costs = new double[words.Count];
        var keptBefore = new int[words.Count + 1];
        for (var i = 0; i < words.Count; i++)
        {
            keptBefore[i + 1] = keptBefore[i] + (words[i].IsRemoved ? 0 : 1);
        }

        foreach (var token in tokens)
        {
            var head = token.Head > 0 ? tokens[token.Head - 1].Word : token.Word;
            if (!words[token.Word].IsRemoved && !words[head].IsRemoved)
            {
                var (left, right) = (Math.Min(token.Word, head), Math.Max(token.Word, head));
                var length = keptBefore[right] - keptBefore[left];
                costs[token.Word] += IsHanging(token) ? Hanging : 0;
                for (var gap = left; gap < right; gap++)
                {
                    costs[gap] += IsBound(token.Label) ? Bound / Math.Sqrt(length) : Loose / length;
                }
            }
        }

        for (var i = 0; i < words.Count; i++)
        {
            costs[i] *= words[i].IsSound || words[i].Display is [.., ',' or ';' or ':' or '?' or '!' or '…' or '—' or '，' or '、'] ? AfterMark : 1;
        }

        return costs;
    }

    private static bool IsBound(string label) => label.AsSpan(0, label.IndexOf(':', StringComparison.Ordinal) is >= 0 and var colon ? colon : label.Length)
        is "det" or "predet" or "poss" or "possessive" or "amod" or "nn" or "compound" or "num" or "nummod" or "number" or "quantmod" or "clf"
        or "pobj" or "pcomp" or "case" or "aux" or "auxpass" or "neg" or "prt" or "mwe" or "fixed" or "flat" or "goeswith" || label == "nmod:poss";

    // The tag is a second witness, for when the arc is wrong.
    private static bool IsHanging(Token token) => token.Label is "cc" or "mark" or "case" or "det" || token.Tag is "CC" or "IN" or "TO" or "PRP$";
}
