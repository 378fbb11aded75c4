using System.Runtime.InteropServices;
using StreamingParser.Refiners.Grammar;

namespace StreamingParser.Training.Grammar;

/// <summary>Builds an n-gram model with interpolated, modified Kneser-Ney smoothing (Chen and Goodman).</summary>
internal static class KneserNey
{
    private const int DiscountClasses = 3;

    /// <param name="sentences">The hashes of their words. A word that occurs once counts as unknown.</param>
    /// <param name="order">The length of the longest n-grams. Those of them that occur once are left out: they are most of a model, and say little.</param>
    public static NgramModel Build(IReadOnlyList<uint[]> sentences, int order)
    {
        var levels = Count(sentences, order);
        Dictionary<ulong, NgramEntry> entries = new() { [Stored(NgramModel.KeyOf([NgramModel.Start]))] = new(NgramModel.Rounded(double.NegativeInfinity), 0) };
        for (int length = 1; length <= order; length++)
        {
            var grams = levels[length - 1];
            double[] discounts = Discounts(grams.Values);
            discounts[1] = length == order && order > 1 ? 1 : discounts[1];
            Dictionary<ulong, (double Total, double Freed)> contexts = [];
            foreach (var gram in grams.Values)
            {
                ref var context = ref CollectionsMarshal.GetValueRefOrAddDefault(contexts, gram.Context, out _);
                context = (context.Total + gram.Count, context.Freed + discounts[Math.Min(gram.Count, DiscountClasses)]);
            }

            foreach (var (key, gram) in grams)
            {
                if (gram.Count - discounts[Math.Min(gram.Count, DiscountClasses)] is > 0 and double own)
                {
                    var (total, freed) = contexts[gram.Context];
                    double probability = (own + (freed * (length == 1 ? 1.0 / grams.Count : levels[length - 2][gram.Shorter].Probability))) / total;
                    CollectionsMarshal.GetValueRefOrNullRef(grams, key).Probability = (float)probability;
                    entries.TryAdd(Stored(key), new(NgramModel.Rounded(Math.Log10(probability)), 0));
                }
            }

            foreach (var (key, (total, freed)) in length == 1 ? [] : contexts)
            {
                entries[Stored(key)] = entries[Stored(key)] with { Backoff = NgramModel.Rounded(Math.Log10(freed / total)) };
            }
        }

        return new(order, entries, NgramModel.StoredKeyShift);
    }

    private static ulong Stored(ulong key) => key >> NgramModel.StoredKeyShift;

    // The longest n-grams count their occurrences, and shorter ones the different words that they follow.
    private static Dictionary<ulong, Gram>[] Count(IReadOnlyList<uint[]> sentences, int order)
    {
        var known = sentences.SelectMany(words => words).CountBy(word => word).Where(pair => pair.Value > 1).Select(pair => pair.Key).ToHashSet();
        Dictionary<ulong, Gram>[] levels = [.. Enumerable.Range(0, order).Select(_ => new Dictionary<ulong, Gram>())];
        levels[0][NgramModel.KeyOf([NgramModel.Unknown])] = new() { Count = 1 };
        foreach (uint[] sentence in sentences)
        {
            ReadOnlySpan<uint> words = [NgramModel.Start, .. Array.ConvertAll(sentence, word => known.Contains(word) ? word : NgramModel.Unknown), NgramModel.End];
            for (int end = 2; end <= words.Length; end++)
            {
                bool wasSeen = false;
                for (var ngram = words[Math.Max(0, end - order)..end]; !wasSeen && !ngram.IsEmpty; ngram = ngram[1..])
                {
                    ref var gram = ref CollectionsMarshal.GetValueRefOrAddDefault(levels[ngram.Length - 1], NgramModel.KeyOf(ngram), out wasSeen);
                    gram = new() { Count = gram.Count + 1, Context = NgramModel.KeyOf(ngram[..^1]), Shorter = NgramModel.KeyOf(ngram[1..]) };
                }
            }
        }

        return levels;
    }

    // For counts of 1, 2, and 3 or more. The bounds matter only for a text too small to estimate them from.
    private static double[] Discounts(IEnumerable<Gram> grams)
    {
        double[] withCount = [0, 1, 1, 1, 1];
        foreach (var gram in grams.Where(gram => gram.Count < withCount.Length))
        {
            withCount[gram.Count]++;
        }

        double ratio = withCount[1] / (withCount[1] + (2 * withCount[2]));
        return [0, .. Enumerable.Range(1, DiscountClasses).Select(count => Math.Clamp(count - ((count + 1) * ratio * withCount[count + 1] / withCount[count]), 0.1, count - 0.1))];
    }

    private struct Gram
    {
        public ulong Context;
        public ulong Shorter;
        public int Count;
        public float Probability;
    }
}
