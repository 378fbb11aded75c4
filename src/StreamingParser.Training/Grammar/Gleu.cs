namespace StreamingParser.Training.Grammar;

/// <summary>GLEU, the measure of JFLEG: BLEU that also counts against n-grams which the source has and the reference does not.</summary>
internal static class Gleu
{
    private const int Order = 4;
    private const int Draws = 500;

    /// <summary>From 0 to 100: the mean over seeded draws of one reference for each sentence.</summary>
    public static double Of(IReadOnlyList<string[]> sources, IReadOnlyList<string[]> found, IReadOnlyList<string[][]> references)
    {
        int[][][] counts = [.. sources.Select((source, at) => Array.ConvertAll(references[at], reference => Counts(source, found[at], reference)))];
        var random = new Random(0);
        return 100 * Enumerable.Range(0, Draws).Average(_ =>
        {
            int[][] drawn = Array.ConvertAll(counts, choices => choices[random.Next(choices.Length)]);
            double Total(int column) => drawn.Sum(row => row[column]);
            double precision = Enumerable.Range(1, Order).Average(length => Math.Log(Total(2 * length) / Math.Max(1, Total((2 * length) + 1))));
            return Math.Exp(Math.Min(0, 1 - (Total(1) / Math.Max(1, Total(0)))) + precision);
        });
    }

    // The two lengths, then for each length of n-gram the credit and the number found.
    private static int[] Counts(string[] source, string[] found, string[] reference) =>
    [
        found.Length, reference.Length, .. Enumerable.Range(1, Order).SelectMany(length =>
        {
            var (before, wanted) = (Ngrams(source, length), Ngrams(reference, length));
            int credit = Ngrams(found, length).Sum(pair =>
                wanted.TryGetValue(pair.Key, out int count) ? Math.Min(pair.Value, count) : -Math.Min(pair.Value, before.GetValueOrDefault(pair.Key)));
            return (int[])[Math.Max(0, credit), Math.Max(0, found.Length - length + 1)];
        }),
    ];

    private static Dictionary<string, int> Ngrams(string[] words, int length) =>
        Enumerable.Range(0, Math.Max(0, words.Length - length + 1)).CountBy(at => string.Join(' ', words, at, length)).ToDictionary();
}
