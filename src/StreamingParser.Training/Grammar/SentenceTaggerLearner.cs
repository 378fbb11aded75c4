using StreamingParser.Refiners.Grammar;
using StreamingParser.Training.Linear;
using StreamingParser.Training.Oracle;

namespace StreamingParser.Training.Grammar;

/// <summary>Learns to tag faulty text by its forms: in "she walk", "walk" is a verb without its ending.</summary>
internal static class SentenceTaggerLearner
{
    private const int Epochs = 2;
    private const int Rows = 19_000;

    public static SentenceTagger Train(TrainingRun run, IReadOnlyList<CleanSentence> tagged, Func<CleanSentence, Random, FaultySentence> spoil)
    {
        string[] tags = [.. tagged.SelectMany(sentence => sentence.Tags!).Concat(["DT", "IN", "TO", "NN", "NNS", "VB", "VBP", "VBZ", "VBD", "VBN", "VBG"]).Distinct().Order(StringComparer.Ordinal)];
        var weights = new SparseWeights(SparseWeights.WidthFor(tags.Length), rate: 0.3f);
        var tagger = new SentenceTagger(tags, weights);
        float[] gradient = new float[weights.Width];
        for (int epoch = 0; epoch < Epochs; epoch++)
        {
            if (epoch == Epochs - 1)
            {
                weights.Prune(Rows);
            }

            foreach (var sentence in Lessons.Draw(run, "Learning tags", epoch, tagged, spoil))
            {
                string[] right = [.. sentence.Faulty.Tags];
                tagger.Tag(sentence.Faulty.Tokens, (at, features, scores) =>
                {
                    Losses.Softmax(scores, Array.BinarySearch(tags, right[at], StringComparer.Ordinal), gradient);
                    weights.Descend(features, gradient);
                });
            }
        }

        return new(tags, weights.ToTable(Rows));
    }
}
