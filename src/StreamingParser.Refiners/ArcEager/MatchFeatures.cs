using StreamingParser.Refiners.Stepping;
using StreamingParser.Refiners.Tagging;
using StreamingParser.Scoring;
using static StreamingParser.Refiners.ArcEager.ArcFeatures;
using static StreamingParser.Refiners.Stepping.FeatureList;
using static StreamingParser.Text.Hashing;

namespace StreamingParser.Refiners.ArcEager;

/// <summary>The rough-copy, edited-neighbour and match features of Honnibal and Johnson (2014), sections 5.2 to 5.4.</summary>
internal static class MatchFeatures
{
    public static void Add(TaggedToken[] tokens, in ArcState state, ArcNode top, ref FeatureList features)
    {
        int nextEdge = state.Lefts?.Edge ?? state.Next;
        var (words, tags) = (Prefix(tokens, state, top, nextEdge, byTag: false), Prefix(tokens, state, top, nextEdge, byTag: true));
        uint before = Flag(state.WasRemoved(state.Next - 1)), after = Flag(state.WasRemoved(top.Token + 1));
        features.Add(
            Mix(200, words.Length), Mix(201, tags.Length), Mix(202, words.IsWhole), Mix(203, tags.IsWhole),
            Mix(204, before, before & Flag(state.WasRemoved(state.Next - 2))), Mix(205, after, after & Flag(state.WasRemoved(top.Token + 2))));

        var head = top.HasHead ? top.Below : null;
        ReadOnlySpan<int> context =
        [
            top.Token, head?.Token ?? Nowhere, head is { HasHead: true } ? head.Below!.Token : Nowhere, top.LeftEdge, top.RightEdge,
            First(top.Lefts), Second(top.Lefts), top.Lefts?.Innermost ?? Nowhere, First(top.Rights), Second(top.Rights), top.Rights?.Innermost ?? Nowhere,
            state.Next, state.Next + 1, state.Next + 2, nextEdge, First(state.Lefts), Second(state.Lefts), state.Lefts?.Innermost ?? Nowhere,
        ];
        for (int one = 0; one < context.Length; one++)
        {
            for (int other = one + 1; other < context.Length && (uint)context[one] < tokens.Length; other++)
            {
                if (context[one] != context[other] && (uint)context[other] < tokens.Length)
                {
                    AddMatch((uint)((one * context.Length) + other), tokens[context[one]], tokens[context[other]], ref features);
                }
            }
        }
    }

    private static void AddMatch(uint pair, TaggedToken one, TaggedToken other, ref FeatureList features)
    {
        if (one.Word == other.Word)
        {
            features.Add(Mix(206, pair), Mix(207, pair, one.Word));
        }

        if (one.Tag == other.Tag)
        {
            features.Add(Mix(208, pair), Mix(209, pair, one.Tag));
        }
    }

    // How far the span from the top's left edge to the top agrees with the span from the buffer's left edge to its front.
    private static (uint Length, uint IsWhole) Prefix(TaggedToken[] tokens, in ArcState state, ArcNode top, int later, bool byTag)
    {
        int earlier = top.LeftEdge, length = 0;
        for (; earlier <= top.Token && later <= state.Next && later < tokens.Length; earlier++, later++, length++)
        {
            if (byTag ? tokens[earlier].Tag != tokens[later].Tag : tokens[earlier].Word != tokens[later].Word)
            {
                break;
            }
        }

        return ((uint)Math.Min(RoughCopy.MaxLength, length), Flag(earlier > top.Token && later > state.Next));
    }
}
