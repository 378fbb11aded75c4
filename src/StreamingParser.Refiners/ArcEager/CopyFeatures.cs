using System.Numerics;
using StreamingParser.Refiners.Stepping;
using StreamingParser.Refiners.Tagging;
using static StreamingParser.Refiners.Stepping.FeatureList;
using static StreamingParser.Text.Hashing;

namespace StreamingParser.Refiners.ArcEager;

/// <summary>
/// For a parser that reads backwards: how the words still to be read line up with those that were said after them and kept. A repair
/// ends at the front of the buffer if the words leading up to it are roughly said again.
/// </summary>
/// <param name="tokens">In reading order, so that a higher index was said earlier.</param>
internal sealed class CopyFeatures(TaggedToken[] tokens)
{
    // Few repairs are longer.
    private const int Reach = 10;

    public void Add(in ArcState state, ref FeatureList features)
    {
        int at = state.Next;
        Span<TaggedToken> kept = stackalloc TaggedToken[Reach];
        int keptCount = 0;
        for (int token = at - 1; token >= 0 && keptCount < Reach; token--)
        {
            if (!state.WasRemoved(token))
            {
                kept[keptCount++] = tokens[token];
            }
        }

        var (word, earlier, earliest, later) = (tokens[at], At(at + 1), At(at + 2), At(at - 1));
        uint run = (uint)Math.Min(4, BitOperations.TrailingZeroCount(~state.Removals)), inRun = Flag(run > 0), asides = word.AsidesAfter;
        uint toStart = (uint)Math.Min(6, tokens.Length - 1 - at), toEnd = (uint)Math.Min(4, keptCount);

        // Whether the repair so far already starts as its replacement does, and so is complete.
        uint closed = inRun * (1 + Likeness(later, kept[0]));
        var (start, length) = Restart(at, kept, 0, byTag: false);
        var (tagStart, tagLength) = Restart(at, kept, 0, byTag: true);
        var (secondStart, secondLength) = Restart(at, kept, 1, byTag: false);
        uint again = PlaceIn(kept, word, byTag: false), earlierAgain = PlaceIn(kept, earlier, byTag: false), tagAgain = PlaceIn(kept, word, byTag: true);
        uint pairAgain = Flag(again > 1 && kept[(int)again - 2].Word == earlier.Word), like = Likeness(word, kept[0]);
        var (span, agreement) = BestAlignment(at, kept);
        features.Add(
            Mix(300, run, closed, asides), Mix(301, start, length, closed), Mix(302, tagStart, tagLength, closed), Mix(303, start, kept[0].Word, inRun),
            Mix(304, start, length, word.Tag, inRun), Mix(305, again, word.Tag, inRun), Mix(306, again, start, closed), Mix(307, again, earlierAgain, inRun),
            Mix(308, again, pairAgain, start, inRun), Mix(309, tagAgain, tagStart, closed), Mix(310, again, word.Word), Mix(311, start, asides, inRun),
            Mix(312, secondStart, secondLength, Flag(start > 0), closed), Mix(313, span, agreement, closed), Mix(314, agreement, word.Tag, inRun),
            Mix(315, agreement, asides, Flag(span == toStart + 1), inRun), Mix(316, tagStart, kept[0].Tag, word.Tag, inRun), Mix(317, toStart, closed, kept[0].Tag),
            Mix(318, toStart, word.Tag, kept[0].Tag, inRun), Mix(319, toEnd, word.Tag, inRun), Mix(320, word.Word, asides, inRun),
            Mix(321, word.Tag, kept[0].Tag, asides, inRun), Mix(322, word.Word, kept[0].Word, inRun), Mix(323, word.Word, kept[0].Tag, kept[1].Tag, inRun),
            Mix(324, earlier.Tag, word.Tag, kept[0].Tag, Mix(kept[1].Tag, inRun)), Mix(325, earlier.Word, word.Word, kept[0].Tag, inRun),
            Mix(326, word.Tag, kept[0].Word, kept[1].Word, inRun), Mix(327, word.Word, later.Word, closed), Mix(328, word.Tag, later.Tag, kept[0].Tag, closed),
            Mix(329, like, word.Word, closed), Mix(330, like, Likeness(earlier, kept[0]), Likeness(word, kept[1]), closed),
            Mix(331, earliest.Tag, earlier.Tag, word.Tag, Mix(kept[0].Tag, inRun)), Mix(332, word.Cluster, kept[0].Cluster6, inRun),
            Mix(333, start, earlier.Tag, word.Word, inRun), Mix(334, word.Tag, earlier.AsidesAfter, closed), Mix(335, start, length, Flag(start == toStart + 1), kept[0].Tag),
            Mix(336, earlier.Word, word.Word, kept[0].Word), Mix(337, start, At(at + (int)start).Word, kept[0].Tag, inRun));
    }

    private static uint Likeness(TaggedToken one, TaggedToken other) =>
        one.Tag == 0 || other.Tag == 0 ? 0u : one.Word == other.Word ? 3u : one.Tag == other.Tag ? 2u : one.Cluster4 == other.Cluster4 ? 1u : 0;

    private static bool IsSame(TaggedToken one, TaggedToken other, bool byTag) => one.Tag != 0 && (byTag ? one.Tag == other.Tag : one.Word == other.Word);

    // From 1, or 0 if it is not there.
    private static uint PlaceIn(ReadOnlySpan<TaggedToken> kept, TaggedToken token, bool byTag)
    {
        for (int place = 0; place < kept.Length; place++)
        {
            if (IsSame(token, kept[place], byTag))
            {
                return (uint)place + 1;
            }
        }

        return 0;
    }

    private TaggedToken At(int token) => ArcFeatures.At(tokens, token);

    // How many words back, from 1, a kept word was said before, and for how many words the two then run alike.
    private (uint Start, uint Length) Restart(int at, ReadOnlySpan<TaggedToken> kept, int from, bool byTag)
    {
        for (int back = 0; back < Reach - from; back++)
        {
            int length = 0;
            while (length < 4 && from + length < kept.Length && IsSame(At(at + back - length), kept[from + length], byTag))
            {
                length++;
            }

            if (length > 0)
            {
                return ((uint)back + 1, (uint)length);
            }
        }

        return default;
    }

    // The length of repair ending here that is most like the kept words, word for word, and how like them it is.
    private (uint Span, uint Agreement) BestAlignment(int at, ReadOnlySpan<TaggedToken> kept)
    {
        (int Span, int Agreement) best = default;
        for (int span = 1; span <= Math.Min(Reach, tokens.Length - at); span++)
        {
            int agreement = 0;
            for (int place = 0; place < span; place++)
            {
                agreement += Likeness(tokens[at + span - 1 - place], kept[place]) switch { 3 => 3, 2 => 1, 1 => 0, _ => -1 };
            }

            best = agreement > best.Agreement ? (span, agreement) : best;
        }

        return ((uint)best.Span, (uint)Math.Min(9, best.Agreement));
    }
}
