using StreamingParser.Refiners.ArcEager;
using StreamingParser.Training.Corpora;
using StreamingParser.Training.Examples;

namespace StreamingParser.Training.Systems.ArcEager;

/// <summary>
/// Makes gold segments look like what a second pass is given: a segment that the live parser closed, rightly or not, and the few words
/// heard after it.
/// </summary>
/// <param name="trees">Segments in the order they were said, each with its tokens backwards.</param>
internal sealed class LiveWindows(IReadOnlyList<(Document Document, GoldTree Tree)> trees)
{
    // About how often the live parser misses a boundary.
    private const double Joined = 0.1;

    // The others stand for segments that the end of a turn closed.
    private const double Followed = 0.6;

    // Without these, a short run of words at the end would always mean a boundary before it.
    private const double CutAtRepair = 0.3;

    public GoldTree Around(int at, Random random)
    {
        var (document, tree) = trees[at];
        int heard = random.Next(2, Rereading.Lookahead + 1);
        int[] ends = [.. Enumerable.Range(1, Math.Max(0, tree.Tokens.Length - 1)).Where(token => tree.IsRepair[token] && !tree.IsRepair[token - 1])];
        if (ends.Length > 0 && random.Happens(CutAtRepair))
        {
            return tree.From(random.OneOf(ends) - heard);
        }

        if (at > 0 && trees[at - 1].Document == document && random.Happens(Joined))
        {
            tree = tree.Before(trees[at - 1].Tree);
        }

        int length = tree.Tokens.Length + (random.Happens(Followed) ? heard : 0);
        while (tree.Tokens.Length < length && ++at < trees.Count && trees[at].Document == document)
        {
            tree = trees[at].Tree.Before(tree);
        }

        return tree.From(tree.Tokens.Length - length);
    }
}
