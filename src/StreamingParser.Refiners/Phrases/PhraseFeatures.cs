using StreamingParser.Refiners.Stepping;
using StreamingParser.Refiners.Tagging;
using StreamingParser.Scoring;
using static StreamingParser.Text.Hashing;

namespace StreamingParser.Refiners.Phrases;

/// <summary>What the phrase parser sees: the finished constituent, the two open phrases around it, and the words to come.</summary>
internal static class PhraseFeatures
{
    /// <summary>A phrase's label or a word's tag, kept apart; 0 for nothing.</summary>
    public static uint KindOf(TaggedToken[] tokens, Constituent? constituent) =>
        constituent is null ? 0 : constituent.Label == Constituent.OfWord ? tokens[constituent.Head].Tag : 256 + (uint)constituent.Label;

    public static void Add(TaggedToken[] tokens, in PhraseState state, ref FeatureList features)
    {
        TaggedToken At(int? token) => (uint)(token ?? -1) < tokens.Length ? tokens[token!.Value] : default;
        int PastAsides(int token)
        {
            while (At(token).Aside != Disfluency.None)
            {
                token++;
            }

            return token;
        }

        var (done, open, outer) = (state.Done, state.Open?.Phrase, state.Open?.Outer?.Phrase);
        var (head, first, last, before) = (tokens[done.Head], tokens[done.Start], tokens[done.End - 1], At(done.Start - 1));
        var (openHead, openFirst, leftHead, outerHead) = (At(open?.Head), At(open?.Start), At(open?.LastChild?.Head), At(outer?.Head));
        int next = PastAsides(state.Next), second = PastAsides(next + 1);
        var (n0, n1, n2) = (At(next), At(second), At(PastAsides(second + 1)));
        uint aside = (uint)At(state.Next).Aside, length = (uint)RoughCopy.Bucket(done.End - done.Start), rest = (uint)RoughCopy.Bucket(tokens.Length - next);
        uint kind = KindOf(tokens, done), firstKind = KindOf(tokens, done.FirstChild), lastKind = KindOf(tokens, done.LastChild);
        uint openKind = KindOf(tokens, open), leftKind = KindOf(tokens, open?.LastChild), outerKind = KindOf(tokens, outer);
        uint openRule = open?.Rule ?? 0, outerRule = outer?.Rule ?? 0, pair = Mix(kind, openKind);
        features.Add(
            Mix(1, kind, aside), Mix(2, kind, head.Word), Mix(3, kind, head.Tag, length), Mix(4, kind, head.Cluster), Mix(5, kind, done.Rule), Mix(6, kind, first.Word),
            Mix(7, kind, last.Word), Mix(8, pair, aside), Mix(9, pair, leftKind), Mix(10, kind, openRule), Mix(11, pair, head.Word), Mix(12, pair, openHead.Word),
            Mix(13, pair, openHead.Cluster), Mix(14, pair, head.Word, openHead.Word), Mix(15, pair, head.Tag, openHead.Tag), Mix(16, pair, done.Rule),
            Mix(17, pair, leftHead.Word), Mix(18, pair, openFirst.Word), Mix(19, pair, outerKind), Mix(20, pair, outerRule), Mix(21, pair, outerHead.Word),
            Mix(22, kind, n0.Word), Mix(23, kind, n0.Tag), Mix(24, kind, n0.Cluster), Mix(25, kind, n0.Tag, n1.Tag), Mix(26, kind, n0.Word, n1.Tag),
            Mix(27, kind, n0.Tag, n1.Word), Mix(28, kind, n0.Tag, n1.Tag, n2.Tag), Mix(29, kind, n0.Word, n1.Word), Mix(30, kind, head.Word, n0.Word),
            Mix(31, kind, head.Word, n0.Tag), Mix(32, kind, head.Cluster, n0.Word), Mix(33, kind, head.Cluster6, n0.Cluster6), Mix(34, pair, n0.Tag, aside),
            Mix(35, pair, n0.Word), Mix(36, pair, n0.Tag, n1.Tag), Mix(37, kind, openRule, n0.Tag), Mix(38, pair, openHead.Word, n0.Word),
            Mix(39, pair, openHead.Word, n0.Tag), Mix(40, pair, outerKind, n0.Tag), Mix(41, pair, outerHead.Cluster, n0.Word), Mix(42, kind, done.Rule, n0.Tag),
            Mix(43, kind, firstKind, lastKind, openKind), Mix(44, kind, last.Tag, n0.Tag, length), Mix(45, kind, before.Word, first.Tag), Mix(46, kind, before.Tag, first.Word),
            Mix(47, pair, rest), Mix(48, kind, head.Word, n0.Tag, n1.Tag), Mix(49, pair, head.Word, n0.Tag), Mix(50, kind, n0.Word, n1.Tag, n2.Tag),
            Mix(51, kind, openRule, outerRule), Mix(52, pair, (uint)head.Aside, aside), Mix(53, pair, first.Word, openHead.Word), Mix(54, pair, head.Tag, n0.Word, n1.Tag));
    }
}
