using StreamingParser.Refiners.Stepping;
using StreamingParser.Refiners.Tagging;
using StreamingParser.Scoring;
using static StreamingParser.Refiners.Stepping.FeatureList;
using static StreamingParser.Text.Hashing;

namespace StreamingParser.Refiners.ArcEager;

/// <summary>The values are stored in model files.</summary>
internal enum FeatureSet
{
    /// <summary>Those of a parser of fluent text.</summary>
    Basic = 0,

    /// <summary>With the disfluency features of the scheme's paper.</summary>
    Paper = 1,

    /// <summary>With the <see cref="CopyFeatures"/> as well, for reading backwards.</summary>
    All = 2,
}

/// <summary>The features of Zhang and Nivre (2011) with Brown clusters. Arcs have no labels yet, so children's tags stand in for them.</summary>
internal sealed class ArcFeatures(TaggedToken[] tokens, RepairScheme scheme, FeatureSet featureSet)
{
    public const int Nowhere = -1;

    private readonly CopyFeatures? _copies = featureSet == FeatureSet.All ? new(tokens) : null;

    public static TaggedToken At(TaggedToken[] tokens, int token) => (uint)token < tokens.Length ? tokens[token] : default;

    public static int First(Children? side) => side?.Outermost.Token ?? Nowhere;

    public static int Second(Children? side) => First(side?.Inner);

    public void Describe(in ArcState state, ref FeatureList features)
    {
        if (scheme == RepairScheme.Classifier && state.Stack is { IsMarked: true } repair)
        {
            // The forced Reduce only keeps derivations equally long.
            features.Add(Mix(0, 0), Mix(0, 1, tokens[repair.Token].Tag), Mix(0, 2, tokens[repair.Token].Word), Mix(0, 3, this[state.Next].Tag));
            return;
        }

        AddSyntax(state, ref features);
        if (featureSet != FeatureSet.Basic && state.Stack is { } top)
        {
            if (ArcMachine.ReadsBackwards(scheme))
            {
                RepetitionFeatures.Add(tokens, state, top, ref features);
            }
            else
            {
                MatchFeatures.Add(tokens, state, top, ref features);
            }
        }

        if (state.Next < tokens.Length && (scheme != RepairScheme.Classifier || ArcMachine.IsFresh(state)))
        {
            _copies?.Add(state, ref features);
        }
    }

    private TaggedToken this[int token] => At(tokens, token);

    private void AddSyntax(in ArcState state, ref FeatureList features)
    {
        var top = state.Stack;
        var (s0, s1, s2) = (this[top?.Token ?? Nowhere], this[top?.Below?.Token ?? Nowhere], this[top?.Below?.Below?.Token ?? Nowhere]);
        var (n0, n1, n2) = (this[state.Next], this[state.Next + 1], this[state.Next + 2]);
        var (sl, sl2, sr, sr2) = (this[First(top?.Lefts)], this[Second(top?.Lefts)], this[First(top?.Rights)], this[Second(top?.Rights)]);
        var (nl, nl2) = (this[First(state.Lefts)], this[Second(state.Lefts)]);

        // Whether the tokens below are the head and grandparent goes with every use of them.
        uint head = Flag(top is { HasHead: true }) + (2 * Flag(top is { IsMarked: true })), heads = head + (4 * Flag(top?.Below is { HasHead: true }));
        uint distance = top is null ? 0 : (uint)RoughCopy.Bucket(state.Next - top.Token);
        uint lefts = Valency(top?.Lefts), rights = Valency(top?.Rights), nextLefts = Valency(state.Lefts);
        features.Add(
            Mix(1, s0.Word, s0.Tag), Mix(2, s0.Word, head), Mix(3, s0.Tag, head), Mix(4, n0.Word, n0.Tag), Mix(5, n0.Tag), Mix(6, n1.Word),
            Mix(7, n1.Tag), Mix(8, n2.Word), Mix(9, s0.Cluster, head), Mix(10, n0.Cluster), Mix(11, n1.Cluster),
            Mix(12, s0.Word, n0.Word), Mix(13, s0.Word, s0.Tag, n0.Tag), Mix(14, s0.Tag, n0.Word, n0.Tag), Mix(15, s0.Tag, n0.Tag, head),
            Mix(16, n0.Tag, n1.Tag), Mix(17, n0.Word, n1.Word), Mix(18, s0.Cluster, n0.Cluster), Mix(19, s0.Cluster6, n0.Tag), Mix(20, s0.Tag, n0.Cluster6),
            Mix(21, n0.Tag, n1.Tag, n2.Tag), Mix(22, s0.Tag, n0.Tag, n1.Tag), Mix(23, s1.Tag, s0.Tag, n0.Tag, head), Mix(24, s0.Tag, sl.Tag, n0.Tag),
            Mix(25, s0.Tag, sr.Tag, n0.Tag), Mix(26, s0.Tag, n0.Tag, nl.Tag), Mix(27, s0.Tag, n0.Word, n1.Tag), Mix(28, s0.Tag, n0.Tag, n1.Word),
            Mix(29, s0.Word, distance), Mix(30, n0.Word, distance), Mix(31, s0.Tag, n0.Tag, distance), Mix(32, s0.Word, rights), Mix(33, s0.Word, lefts),
            Mix(34, s0.Tag, lefts, rights, head), Mix(35, n0.Word, nextLefts), Mix(36, n0.Tag, nextLefts), Mix(37, s1.Word, head), Mix(38, s1.Tag, s0.Tag, heads),
            Mix(39, sl.Word, s0.Tag), Mix(40, sr.Word, s0.Tag), Mix(41, nl.Word, n0.Tag), Mix(42, s2.Word, heads), Mix(43, sl2.Word), Mix(44, sr2.Word),
            Mix(45, nl2.Word), Mix(46, s0.Tag, sl.Tag, sl2.Tag), Mix(47, s0.Tag, sr.Tag, sr2.Tag), Mix(48, s0.Tag, s1.Tag, s2.Tag, heads),
            Mix(49, n0.Tag, nl.Tag, nl2.Tag), Mix(50, s0.Word, sr.Tag, n0.Tag), Mix(51, s0.Tag, sr.Tag, n0.Word), Mix(52, n0.Word, nl.Tag, s0.Tag),
            Mix(53, s1.Word, s0.Tag, n0.Tag, head), Mix(54, s1.Tag, s0.Tag, n0.Word, head), Mix(55, s1.Tag, s0.Word, n0.Tag, head), Mix(56, s1.Cluster, n0.Word),
            Mix(57, s0.Tag, sl.Tag, sr.Tag, head), Mix(58, s0.Cluster4, n0.Cluster4, n1.Cluster4, n2.Cluster4));
    }

    private static uint Valency(Children? side) => (uint)Math.Min(RoughCopy.MaxLength, side?.Count ?? 0);
}
