using StreamingParser.Refiners.Grammar;
using StreamingParser.Text;
using StreamingParser.Training.Corpora;

namespace StreamingParser.Training.Grammar;

/// <summary>A corpus's sentence without its disfluent words, taken to be grammatical.</summary>
/// <param name="Tokens">What was said.</param>
/// <param name="Tags">Their Penn tags, if known.</param>
/// <param name="Heads">The position of each one's head, or <see cref="Root"/>, if known.</param>
internal sealed record CleanSentence(SourceToken[] Tokens, string[]? Tags = null, int[]? Heads = null)
{
    public const int Root = -1;

    private const int LongestStutter = 3;

    /// <summary>The weight of its corpus.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>Where in its corpus it is, from 0 up to 1.</summary>
    public double Place { get; init; }

    public static List<CleanSentence> AllOf(IReadOnlyList<Corpus> corpora, LanguageRules rules)
    {
        // Universal trees disagree with the others over what a preposition heads, so they serve only where there are no others.
        bool hasOwnTrees = corpora.Any(corpus => !IsUniversal(corpus) && corpus.SentencesWith(Layers.Dependencies).Any());
        List<CleanSentence> all = [];
        foreach (var corpus in corpora)
        {
            var found = (IsUniversal(corpus)
                ? WithPennTags(corpus.Name, rules).Select(tokens => Of(tokens, hasOwnTrees ? Layers.Tags : Layers.Tags | Layers.Dependencies, rules))
                : corpus.Documents.SelectMany(document => document.Sentences.Select(sentence => Of(sentence.Tokens, document.Layers, rules))))
                .Where(sentence => sentence.Tokens.Length is > 0 and <= Segment.MaxWords).ToList();
            all.AddRange(found.Select((sentence, at) => sentence with { Weight = corpus.Weight, Place = (double)at / found.Count }));
        }

        return all;
    }

    private static bool IsUniversal(Corpus corpus) => corpus.SentencesWith(Layers.Tags).Any(sentence => sentence.Tokens.Any(token => token.Tag == "NOUN"));

    // The corpus has the universal tags, which show neither number nor tense.
    private static IEnumerable<CorpusToken[]> WithPennTags(string path, LanguageRules rules) => ConlluFile.Read(path).Select(block =>
        Array.ConvertAll(UniversalDependencies.Convert(block.Rows, rules), token => token with { Tag = block.Rows[token.Id - 1].Tag is not "_" and var tag ? string.Intern(tag) : null }));

    private static CleanSentence Of(CorpusToken[] said, Layers layers, LanguageRules rules)
    {
        List<CorpusToken> kept = [];
        foreach (var token in said.Where(token => token.IsFluent))
        {
            kept.Add(token);
            if ((layers & (Layers.Disfluency | Layers.Tags)) == 0)
            {
                DropStutter(kept);
            }
        }

        SourceToken[] tokens = [.. kept.Select((token, at) => new SourceToken(token.Form)
        {
            Standing = SourceToken.StandingOf(rules.ClassOf(token.Form), at > 0 && token.Cased is not null, isWholeWord: !token.Continues && !(at + 1 < kept.Count && kept[at + 1].Continues)),
            Continues = token.Continues,
            HasMark = token.Mark != Mark.None,
        })];
        bool hasTags = layers.HasFlag(Layers.Tags) && kept.TrueForAll(token => token.Tag is not null);
        return new(tokens, hasTags ? [.. kept.Select(token => token.Tag!)] : null, hasTags && layers.HasFlag(Layers.Dependencies) ? HeadsOf(kept) : null);
    }

    private static int[]? HeadsOf(List<CorpusToken> kept)
    {
        int[] heads = [.. kept.Select(token => kept.FindIndex(head => head.Id == token.Head))];
        return heads.Count(head => head == Root) == 1 ? heads : null;
    }

    // Verbatim text that marks no repairs would teach that "the the" is good English.
    private static void DropStutter(List<CorpusToken> kept)
    {
        for (int length = 1; length <= LongestStutter && 2 * length <= kept.Count; length++)
        {
            int first = kept.Count - (2 * length), matched = 0;
            while (matched < length && kept[first + matched].Form == kept[first + length + matched].Form)
            {
                matched++;
            }

            if (matched == length)
            {
                kept.RemoveRange(first, length);
                return;
            }
        }
    }
}
