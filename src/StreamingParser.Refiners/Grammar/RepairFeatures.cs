using StreamingParser.Text;
using static StreamingParser.Text.Hashing;

namespace StreamingParser.Refiners.Grammar;

/// <summary>The features of an edit: what the n-grams say, the words around it, its subtree, and the arc that is about to be made.</summary>
internal static class RepairFeatures
{
    public const int Capacity = 64;

    public static Span<uint> Of(RepairState state, Usage usage, Attachment attachment, in Repair repair, Span<uint> features)
    {
        var node = state[repair.At];
        bool isHead = repair.At == attachment.Head;
        var other = state[isHead ? attachment.Child : attachment.Head];
        var (left, right) = (state[repair.At - 1], state[repair.At + 1]);
        bool inserts = repair.Kind == GrammarEditKind.Insertion;
        var (before, after) = inserts ? (node.First.Previous, node.First) : (node.Previous, node.Next);
        var (earlier, later) = (before.Previous, after.Next);

        // The action, then the change in general terms ("NN to NNS", "insert an"), then the very words.
        uint action = Mix((uint)repair.Kind, (uint)repair.Error, isHead ? 1u : 0);
        uint change = Mix(action, inserts ? 0 : ClassOf(node.Form, node.Tag), ClassOf(repair.Form, repair.Tag), repair.MistakenTag is null ? 0 : repair.MistakenTag == repair.Tag ? 1u : 2);
        uint target = Mix(action, Hashing.Of(repair.Form));
        uint arc = Mix(other.TagHash, attachment.HeadIsLeft ? 1u : 0);
        uint gain = (uint)Math.Clamp(MathF.Floor(2 * repair.Gain) + 12, 0, 26);
        uint marks = (before.HasMark ? 1u : 0) | (node.HasMark ? 2u : 0);
        var (word, tag) = (node.FormHash, node.TagHash);
        uint subject = Mix(node.Subject.TagHash, node.Subject.Tag is ['N', ..] ? node.Subject.Rightmost.TagHash : node.Subject.FormHash);
        uint opener = node.First == node ? 0 : node.First.FormHash;
        var (frame, seen, seenAfter, seenAtAll, formsRatio) = UsageOf(usage, repair.Error == GrammarErrorKind.Determiner && !inserts ? other : node, repair);
        uint ratio = Ratio(seenAfter, seen);
        ReadOnlySpan<uint> all =
        [
            Mix(0, change, (uint)repair.Rank), Mix(1, action, gain), Mix(2, change, gain / 2), Mix(3, action, (gain + 1) / 3, (uint)repair.Rank),
            Mix(4, action, repair.Evidence), Mix(5, action, repair.Evidence, gain / 3), Mix(6, action, gain / 3, Unknowns(earlier, before, after, later)),
            Mix(7, target, word), Mix(8, change, tag, marks),

            Mix(10, change, before.FormHash), Mix(11, change, after.FormHash), Mix(12, change, before.TagHash, after.TagHash),
            Mix(13, change, earlier.TagHash, before.TagHash), Mix(14, change, after.TagHash, later.TagHash), Mix(15, change, earlier.FormHash, before.FormHash),
            Mix(16, change, after.FormHash, later.FormHash), Mix(17, change, before.FormHash, after.TagHash), Mix(18, change, before.TagHash, after.FormHash),
            Mix(19, change, earlier.FormHash, before.TagHash), Mix(20, change, after.TagHash, later.FormHash), Mix(21, change, earlier.TagHash, before.FormHash),
            Mix(22, change, Mix(earlier.TagHash, before.TagHash), after.TagHash, later.TagHash),

            Mix(24, change, arc, tag), Mix(25, change, arc, other.FormHash), Mix(26, change, opener, tag), Mix(27, change, opener, arc),
            Mix(28, change, node.Leftmost.TagHash, node.Rightmost.TagHash, tag), Mix(29, change, node.Rightmost.FormHash, tag),
            Mix(30, change, subject, node.Auxiliary.FormHash), Mix(31, change, subject, arc, node.Auxiliary.TagHash), Mix(32, change, node.Auxiliary.FormHash, node.Rightmost.TagHash),
            Mix(33, change, node.Subject.FormHash), Mix(34, change, arc, left.TagHash, right.TagHash), Mix(35, change, arc, left.FormHash),
            Mix(36, change, arc, other.Next.FormHash), Mix(37, change, arc, other.Previous.FormHash), Mix(38, change, arc, other.First.FormHash, node.Leftmost.TagHash),
            Mix(39, change, arc, node.Leftmost.TagHash, other.FormHash), Mix(40, change, left.TagHash, state[repair.At - 2].TagHash, arc),
            Mix(41, change, tag, node.Next.FormHash, node.Leftmost.TagHash),

            Mix(43, target, other.FormHash), Mix(44, target, node.Rightmost.FormHash), Mix(45, target, word, node.Leftmost.TagHash),
            Mix(46, target, word, before.FormHash), Mix(47, change, Ending(inserts || repair.Error == GrammarErrorKind.NounNumber ? node : other), node.Leftmost.TagHash),
            Mix(48, target, before.FormHash), Mix(49, action, word, other.FormHash),

            Mix(50, change, frame, ratio / 2), Mix(51, action, seen / 2, seenAfter / 2), Mix(52, change, frame, Ratio(seen, seenAtAll) / 2), Mix(53, change, formsRatio / 2),
            Mix(54, action, ratio / 3, gain / 3), Mix(55, change, frame, arc), Mix(56, action, ratio), Mix(57, change, frame, after.TagHash),
        ];
        all.CopyTo(features);
        return features[..all.Length];
    }

    // How often the noun or verb was seen as it stands, as it would stand, and at all; and which of the two forms is the commoner.
    private static (uint Frame, uint Seen, uint SeenAfter, uint SeenAtAll, uint FormsRatio) UsageOf(Usage usage, Node word, in Repair repair)
    {
        var frame = repair.Error switch
        {
            GrammarErrorKind.Preposition => Frame.Any,
            GrammarErrorKind.Determiner or GrammarErrorKind.NounNumber => Usage.OfNoun(word),
            _ => Usage.OfVerb(word),
        };
        var (newForm, newFrame) = repair.Error == GrammarErrorKind.Determiner ? (word.FormHash, Usage.After(repair.Form)) : (Hashing.Of(repair.Form), frame);
        uint seenAtAll = usage.Of(word.FormHash, Frame.Any);
        return ((uint)frame, usage.Of(word.FormHash, frame), usage.Of(newForm, newFrame), seenAtAll, Ratio(usage.Of(newForm, Frame.Any), seenAtAll));
    }

    private static uint Ratio(uint level, uint otherLevel) => (uint)Math.Clamp((int)level - (int)otherLevel + 12, 0, 24);

    // Small words and auxiliaries each behave in their own way; other words go by their tag.
    private static uint ClassOf(string form, string tag) => Hashing.Of(
        SmallWords.IsArticle(form) || SmallWords.IsPreposition(form)
        || form is "this" or "these" or "be" or "am" or "is" or "are" or "was" or "were" or "been" or "being" or "has" or "have" or "had" ? form : tag);

    private static uint Ending(Node node) => Hashing.OfEnding(node.Form, 3);

    private static uint Unknowns(params ReadOnlySpan<Node> nodes)
    {
        uint bits = 0;
        foreach (var node in nodes)
        {
            bits = (bits << 1) | (node.NgramId == NgramModel.Unknown ? 1u : 0);
        }

        return bits;
    }
}
