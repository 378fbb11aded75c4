using System.Numerics.Tensors;
using StreamingParser.Text;
using static StreamingParser.Text.Hashing;

namespace StreamingParser.Scoring.Linear;

/// <summary>A token of a finished tree. <paramref name="Head"/> is a position in the same list, or -1.</summary>
internal readonly record struct TreeToken(uint Word, uint Cluster, uint Tag, int Head)
{
    public TreeToken(in TokenInfo token, int tag, int head)
        : this(TaggerFeatures.WordOf(token), token.Cluster, (uint)tag + 1, head)
    {
    }
}

/// <summary>Names the arcs of a finished tree, which keeps labels out of the beam.</summary>
internal sealed record Labeller(string[] Labels, IFeatureWeights Weights)
{
    public const int Capacity = 16;

    public string LabelOf(ReadOnlySpan<TreeToken> tree, int token)
    {
        Span<float> scores = stackalloc float[Weights.Width];
        Weights.Sum(Features(tree, token, stackalloc uint[Capacity]), scores);
        return Labels[TensorPrimitives.IndexOfMax(scores[..Labels.Length])];
    }

    public static Span<uint> Features(ReadOnlySpan<TreeToken> tree, int at, Span<uint> features)
    {
        var token = tree[at];
        var head = tree[token.Head];
        TreeToken firstChild = default, lastChild = default, inner = default, outer = default;
        for (int i = 0; i < tree.Length; i++)
        {
            if (tree[i].Head == at)
            {
                firstChild = firstChild.Tag == 0 && i < at ? tree[i] : firstChild;
                lastChild = i > at ? tree[i] : lastChild;
            }
            else if (tree[i].Head == token.Head)
            {
                inner = i < at ? tree[i] : inner;
                outer = outer.Tag == 0 && i > at ? tree[i] : outer;
            }
        }

        uint side = at < token.Head ? 1u : 0;
        uint distance = (uint)RoughCopy.Bucket(Math.Abs(at - token.Head));
        uint grandparent = head.Head < 0 ? 0 : tree[head.Head].Tag;
        ReadOnlySpan<uint> all =
        [
            Mix(0, side, token.Word), Mix(1, side, token.Tag, head.Tag), Mix(2, side, token.Word, head.Tag), Mix(3, side, token.Tag, head.Word),
            Mix(4, side, token.Cluster), Mix(5, side, token.Tag, head.Cluster), Mix(6, side, token.Tag, head.Tag, distance),
            Mix(7, side, token.Tag, firstChild.Word), Mix(8, side, token.Tag, head.Tag, firstChild.Tag), Mix(9, side, token.Tag, lastChild.Tag),
            Mix(10, side, token.Tag, head.Tag, inner.Tag), Mix(11, side, token.Tag, head.Tag, outer.Tag), Mix(12, side, head.Tag, outer.Word),
            Mix(13, side, token.Tag, head.Tag, grandparent), Mix(14, side, token.Tag, inner.Word),
        ];
        all.CopyTo(features);
        return features[..all.Length];
    }
}
