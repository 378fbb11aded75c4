namespace StreamingParser.Training.Language;

/// <summary>
/// Clusters words to maximise the likelihood of a class bigram model (Brown and others 1992), by the exchange algorithm of
/// Kneser and Ney (1993), which reaches the same objective in seconds.
/// </summary>
internal sealed class BrownClusters
{
    private const int Passes = 12;

    private static readonly double[] SmallTerms = [.. Enumerable.Range(0, 1 << 16).Select(count => count == 0 ? 0 : count * Math.Log(count))];

    private readonly int _size;
    private readonly byte[] _clusters;
    private readonly List<(int Word, long Count)>[] _after;
    private readonly List<(int Word, long Count)>[] _before;
    private readonly long[] _pairs;
    private readonly long[] _totals;

    private BrownClusters(Dictionary<(int First, int Second), long> bigrams, int words, int size)
    {
        (_size, _pairs, _totals) = (size, new long[size * size], new long[size]);
        _clusters = [.. Enumerable.Range(0, words).Select(word => (byte)(word % size))];
        _after = [.. _clusters.Select(_ => new List<(int, long)>())];
        _before = [.. _clusters.Select(_ => new List<(int, long)>())];
        foreach (var ((first, second), count) in bigrams)
        {
            _after[first].Add((second, count));
            _before[second].Add((first, count));
            _pairs[(_clusters[first] * size) + _clusters[second]] += count;
            _totals[_clusters[first]] += count;
        }
    }

    /// <summary>The cluster of each word, from how often each follows each.</summary>
    public static byte[] Induce(Dictionary<(int First, int Second), long> bigrams, int words, int size)
    {
        var search = new BrownClusters(bigrams, words, size);
        for (int pass = 0, moved = 1; pass < Passes && moved > 0; pass++)
        {
            moved = Enumerable.Range(0, words).Count(search.MoveToBest);
        }

        return search._clusters;
    }

    /// <summary>The bigrams of the clusters, to cluster in their turn.</summary>
    public static Dictionary<(int First, int Second), long> Merge(Dictionary<(int First, int Second), long> bigrams, byte[] clusters) =>
        bigrams.AggregateBy(pair => ((int)clusters[pair.Key.First], (int)clusters[pair.Key.Second]), 0L, (sum, pair) => sum + pair.Value).ToDictionary();

    private static double Term(long count) => count < SmallTerms.Length ? SmallTerms[count] : count * Math.Log(count);

    private static double Gain(long count, long added) => Term(count + added) - Term(count);

    private bool MoveToBest(int word)
    {
        Span<long> after = stackalloc long[_size];
        Span<long> before = stackalloc long[_size];
        long self = CountByCluster(word, _after[word], after);
        CountByCluster(word, _before[word], before);
        long total = _after[word].Sum(pair => pair.Count);
        int old = _clusters[word];
        Add(old, -1, after, before, self, total);

        Span<double> gains = stackalloc double[_size];
        for (int other = 0; other < _size; other++)
        {
            for (int cluster = 0; cluster < _size && (after[other] | before[other]) != 0; cluster++)
            {
                gains[cluster] += cluster == other ? 0 : Gain(_pairs[(cluster * _size) + other], after[other]) + Gain(_pairs[(other * _size) + cluster], before[other]);
            }

            gains[other] += Gain(_pairs[(other * _size) + other], after[other] + before[other] + self) - (2 * Gain(_totals[other], total));
        }

        int best = old;
        for (int cluster = 0; cluster < _size; cluster++)
        {
            best = gains[cluster] > gains[best] + 1e-9 ? cluster : best;
        }

        Add(best, 1, after, before, self, total);
        _clusters[word] = (byte)best;
        return best != old;
    }

    /// <returns>How often the word is its own neighbour, which is left out of the counts.</returns>
    private long CountByCluster(int word, List<(int Word, long Count)> neighbours, Span<long> counts)
    {
        long self = 0;
        foreach (var (neighbour, count) in neighbours)
        {
            (neighbour == word ? ref self : ref counts[_clusters[neighbour]]) += count;
        }

        return self;
    }

    private void Add(int cluster, int sign, ReadOnlySpan<long> after, ReadOnlySpan<long> before, long self, long total)
    {
        for (int other = 0; other < _size; other++)
        {
            _pairs[(cluster * _size) + other] += sign * after[other];
            _pairs[(other * _size) + cluster] += sign * before[other];
        }

        _pairs[(cluster * _size) + cluster] += sign * self;
        _totals[cluster] += sign * total;
    }
}
