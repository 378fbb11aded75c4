using StreamingParser.Text;
using StreamingParser.Training.Corpora;

namespace StreamingParser.Training.Language;

/// <summary>The words, tags and labels that a model is trained with.</summary>
internal sealed record Inventory(Lexicon Lexicon, string[] Tags, string[] Labels)
{
    private const int MaxWords = 24_000;

    // Rarer words stay unknown, so that the model learns what to do with unknown words.
    private const int LeastCount = 2;

    private const string NoTag = "X";
    private const string NoLabel = "dep";

    public static Inventory From(IReadOnlyList<Corpus> corpora, LanguageRules rules)
    {
        var tags = corpora.SelectMany(corpus => corpus.SentencesWith(Layers.Tags)).SelectMany(sentence => sentence.Tokens).Select(token => token.Tag);
        var labels = corpora.SelectMany(corpus => corpus.SentencesWith(Layers.Dependencies)).SelectMany(sentence => sentence.Tokens)
            .Where(token => token.IsFluent && token.Head > CorpusToken.Root).Select(token => token.Label);
        return new(new(rules, VocabularyOf([.. corpora.Select(AsCounted)])), Common(tags, NoTag), Common(labels, NoLabel));
    }

    // In full, generated sentences would make their few words look common, and shape the clusters.
    private static Corpus AsCounted(Corpus corpus) =>
        corpus.IsGenerated ? corpus with { Documents = [.. corpus.Documents.Where((_, at) => at * corpus.Weight % 1 < corpus.Weight)] } : corpus;

    private static IEnumerable<KeyValuePair<string, int>> ByFrequency(IEnumerable<string> items) =>
        items.CountBy(item => item).OrderByDescending(pair => pair.Value).ThenBy(pair => pair.Key, StringComparer.Ordinal);

    private static string[] Common(IEnumerable<string?> items, string fallback) =>
        [.. ByFrequency(items.OfType<string>()).Select(pair => pair.Key).Take(200).DefaultIfEmpty(fallback)];

    private static Vocabulary VocabularyOf(IReadOnlyList<Corpus> corpora)
    {
        var forms = ByFrequency(corpora.SelectMany(corpus => corpus.Tokens).Select(token => token.Form))
            .Where(pair => pair.Value >= LeastCount && !pair.Key.AsSpan().ContainsAnyInRange('0', '9')).Take(MaxWords).Select(pair => pair.Key);
        VocabularyEntry[] entries = [.. Enumerable.Repeat("", Vocabulary.Reserved).Concat(forms).Select(form => new VocabularyEntry(form, "", 0, 0))];
        var ids = new Vocabulary(entries, [], []);

        Dictionary<(int, int), long> bigrams = [];
        foreach (var sentence in corpora.SelectMany(corpus => corpus.Sentences))
        {
            int previous = Vocabulary.End;
            foreach (int id in sentence.Tokens.Where(token => token.IsFluent).Select(token => ids.IdOf(token.Form)).Append(Vocabulary.End))
            {
                bigrams[(previous, id)] = bigrams.GetValueOrDefault((previous, id)) + 1;
                previous = id;
            }

            foreach (var token in sentence.Tokens.Where(token => !token.IsFluent && ids.IdOf(token.Form) >= Vocabulary.Reserved))
            {
                ref var entry = ref entries[ids.IdOf(token.Form)];
                entry = entry with { Kinds = (byte)(entry.Kinds | (1 << (int)token.Kind)) };
            }
        }

        byte[] clusters = BrownClusters.Induce(bigrams, entries.Length, Vocabulary.ClusterCount);
        var clusterBigrams = BrownClusters.Merge(bigrams, clusters);
        byte[] sixBit = BrownClusters.Induce(clusterBigrams, Vocabulary.ClusterCount, 64);
        byte[] fourBit = BrownClusters.Induce(BrownClusters.Merge(clusterBigrams, sixBit), 64, 16);
        var spellings = SpecialSpellings(corpora);
        return new(
            [.. entries.Select((entry, id) => entry with { Cluster = clusters[id], Cased = spellings.GetValueOrDefault(entry.Form, "") })],
            sixBit,
            [.. sixBit.Select(cluster => fourBit[cluster])]);
    }

    // Forms whose commonest spelling with capitals has more than a first one: "NASA", "iPhone".
    private static Dictionary<string, string> SpecialSpellings(IReadOnlyList<Corpus> corpora) =>
        corpora.SelectMany(corpus => corpus.Tokens).Where(token => token.Cased?.Length == token.Form.Length)
            .GroupBy(token => token.Form, token => token.Cased!)
            .Select(group => (Form: group.Key, Cased: ByFrequency(group).First().Key))
            .Where(pair => Spelling.HasUpper(pair.Cased.AsSpan(1))).ToDictionary();
}
