using StreamingParser.Refiners.ArcEager;
using StreamingParser.Refiners.Tagging;
using StreamingParser.Training.Corpora;

namespace StreamingParser.Training.Systems.ArcEager;

/// <summary>A projective tree over the tokens that a machine reads, in its order. Repairs hang from a fluent neighbour.</summary>
internal sealed record GoldTree(TaggedToken[] Tokens, int[] Heads, bool[] IsRepair)
{
    public static GoldTree Of(CorpusToken[] gold, TaggedToken[] tagged, RepairScheme scheme)
    {
        var (tokens, places) = ArcParser.Arrange([.. tagged.Select((token, at) => token with { Aside = AsideOf(gold[at], token, scheme) })], scheme);
        bool[] isRepair = Array.ConvertAll(places, place => gold[place].Kind == Disfluency.Repair);
        int[] heads = Array.ConvertAll(places, place => Array.FindIndex(places, other => gold[other].Id == gold[place].Head));
        int onward = ArcMachine.ReadsBackwards(scheme) ? -1 : 1;
        for (int token = 0; token < heads.Length; token++)
        {
            int head = heads[token];
            if (isRepair[token] && (head < 0 || isRepair.AsSpan(Math.Min(token, head)..(Math.Max(token, head) + 1)).Contains(false)))
            {
                heads[token] = FluentFrom(isRepair, token, onward) is >= 0 and int next ? next : FluentFrom(isRepair, token, -onward);
            }
            else if (!isRepair[token] && head >= 0 && isRepair[head])
            {
                heads[token] = ArcMachine.Root;
            }
        }

        MakeProjective(heads);
        return new(tokens, heads, isRepair);
    }

    /// <summary>This tree and then another, in reading order, as one segment with two roots.</summary>
    public GoldTree Before(GoldTree other) =>
        new([.. Tokens, .. other.Tokens], [.. Heads, .. other.Heads.Select(head => head < 0 ? head : head + Tokens.Length)], [.. IsRepair, .. other.IsRepair]);

    /// <summary>This tree without the tokens before one. Those that lose their head become roots.</summary>
    public GoldTree From(int first) => first <= 0 ? this : new(Tokens[first..], [.. Heads[first..].Select(head => Math.Max(ArcMachine.Root, head - first))], IsRepair[first..]);

    // Inside a repair the corpus does not say what is an aside, so the tagger's word stands.
    private static Disfluency AsideOf(CorpusToken gold, TaggedToken tagged, RepairScheme scheme) =>
        gold.Kind == Disfluency.Repair && scheme != RepairScheme.Cleaned ? tagged.Aside : gold.Kind;

    private static int FluentFrom(bool[] isRepair, int token, int step)
    {
        while ((uint)token < isRepair.Length && isRepair[token])
        {
            token += step;
        }

        return token < isRepair.Length ? token : ArcMachine.Root;
    }

    // An arc that spans a token which does not descend from its head moves up to the grandparent (Nivre and Nilsson 2005).
    private static void MakeProjective(int[] heads)
    {
        for (bool changed = true; changed;)
        {
            changed = false;
            for (int token = 0; token < heads.Length; token++)
            {
                int head = heads[token];
                for (int inside = Math.Min(token, head) + 1; head >= 0 && inside < Math.Max(token, head); inside++)
                {
                    if (!Descends(heads, inside, head))
                    {
                        (heads[token], changed) = (heads[head], true);
                        break;
                    }
                }
            }
        }
    }

    private static bool Descends(int[] heads, int token, int ancestor)
    {
        while (token >= 0 && token != ancestor)
        {
            token = heads[token];
        }

        return token == ancestor;
    }
}
