using StreamingParser.Refiners.Stepping;
using StreamingParser.Refiners.Tagging;
using static StreamingParser.Refiners.Stepping.FeatureList;
using static StreamingParser.Text.Hashing;

namespace StreamingParser.Refiners.ArcEager;

/// <summary>Table 1 of Wu and others (2015). Left and right are in reading order, which is backwards.</summary>
internal static class RepetitionFeatures
{
    public static void Add(TaggedToken[] tokens, in ArcState state, ArcNode top, ref FeatureList features)
    {
        var (s0, n0) = (tokens[top.Token], ArcFeatures.At(tokens, state.Next));
        var same = Compare(s0, n0);
        var (left, right) = (AmongChildren(tokens, top.Lefts, n0), AmongChildren(tokens, top.Rights, n0));
        (uint Words, uint Tags) shared = default, ahead = default;
        for (var side = state.Lefts; side is not null; side = side.Inner)
        {
            Count(ref shared, AmongChildren(tokens, top.Lefts, tokens[side.Outermost.Token]));
        }

        for (int next = state.Next; next < Math.Min(tokens.Length, state.Next + 3); next++)
        {
            (uint Word, uint Tag) found = default;
            for (int token = top.Token; token <= top.RightEdge; token++)
            {
                found = state.WasRemoved(token) ? found : Either(found, Compare(tokens[token], tokens[next]));
            }

            Count(ref ahead, found);
        }

        // A template's pair of values says all that its two single values do, and is seen often enough to learn from.
        features.Add(
            Mix(100, same.Word, same.Tag), Mix(101, left.Word, left.Tag), Mix(102, right.Word, right.Tag), Mix(103, shared.Words, shared.Tags),
            Mix(104, ahead.Words, ahead.Tags), Mix(105, same.Word, s0.Cluster), Mix(106, same.Word, n0.Cluster), Mix(107, s0.Word, n0.Word, same.Tag));
    }

    private static (uint Word, uint Tag) Compare(TaggedToken one, TaggedToken other) => (Flag(one.Word == other.Word), Flag(one.Tag == other.Tag));

    private static (uint Word, uint Tag) Either((uint Word, uint Tag) one, (uint Word, uint Tag) other) => (one.Word | other.Word, one.Tag | other.Tag);

    private static void Count(ref (uint Words, uint Tags) counts, (uint Word, uint Tag) found) => counts = (counts.Words + found.Word, counts.Tags + found.Tag);

    private static (uint Word, uint Tag) AmongChildren(TaggedToken[] tokens, Children? side, TaggedToken token)
    {
        (uint Word, uint Tag) found = default;
        for (; side is not null; side = side.Inner)
        {
            found = Either(found, Compare(tokens[side.Outermost.Token], token));
        }

        return found;
    }
}
