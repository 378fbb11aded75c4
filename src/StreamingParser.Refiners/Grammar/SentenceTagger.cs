using System.Numerics.Tensors;
using StreamingParser.Scoring.Linear;
using static StreamingParser.Text.Hashing;

namespace StreamingParser.Refiners.Grammar;

/// <summary>
/// A greedy tagger for whole sentences. Grammar repair has its own because it must be trained on faulty text, and must serve any parser model.
/// </summary>
internal sealed record SentenceTagger(string[] Tags, IFeatureWeights Weights)
{
    private const int Margin = 2;

    /// <summary>Shown each token's features and scores.</summary>
    public delegate void Observer(int at, ReadOnlySpan<uint> features, ReadOnlySpan<float> scores);

    public string[] Tag(ReadOnlySpan<SourceToken> tokens, Observer? observe = null)
    {
        var (words, endings) = (new uint[tokens.Length + (2 * Margin)], new uint[tokens.Length + (2 * Margin)]);
        for (int at = 0; at < tokens.Length; at++)
        {
            (words[at + Margin], endings[at + Margin]) = (SourceToken.HashOf(tokens[at].Form), OfEnding(tokens[at].Form, 3));
        }

        string[] tags = new string[tokens.Length];
        Span<float> scores = stackalloc float[Weights.Width];
        var (last, lastButOne) = (0u, 0u);
        for (int at = 0, i = Margin; at < tokens.Length; at++, i++)
        {
            string form = tokens[at].Form;
            ReadOnlySpan<uint> features =
            [
                Mix(0, form.Contains('-') ? 1u : 0, tokens[at].Standing == Standing.Name ? 1u : 0), Mix(1, words[i]), Mix(2, OfEnding(form, 1)), Mix(3, OfEnding(form, 2)),
                Mix(4, endings[i]), Mix(5, OfEnding(form, 4)), Mix(6, Of(form.AsSpan(0, Math.Min(4, form.Length)))), Mix(7, last), Mix(8, last, lastButOne),
                Mix(9, last, words[i]), Mix(10, words[i - 1]), Mix(11, words[i - 2]), Mix(12, words[i + 1]), Mix(13, words[i + 2]), Mix(14, endings[i + 1]),
                Mix(15, words[i], words[i + 1]), Mix(16, last, OfEnding(form, 2)),
            ];
            Weights.Sum(features, scores);
            observe?.Invoke(at, features, scores[..Tags.Length]);
            int best = TensorPrimitives.IndexOfMax(scores[..Tags.Length]);
            (tags[at], last, lastButOne) = (Tags[best], (uint)best + 1, last);
        }

        return tags;
    }
}
