using StreamingParser.Training.Corpora;
using StreamingParser.Training.Grammar;
using StreamingParser.Training.Language;

namespace StreamingParser.Training.Tests.Grammar;

/// <summary>A small treebank from one pattern: "the goat sleeps in the barn", "several hens have waited in the yard".</summary>
internal static class FarmCorpus
{
    private static readonly (string One, string Many)[] Animals = [("goat", "goats"), ("hen", "hens"), ("goose", "geese"), ("calf", "calves"), ("pony", "ponies")];
    private static readonly string[][] Verbs = [["sleep", "sleeps", "slept"], ["wait", "waits", "waited"], ["eat", "eats", "eaten"], ["hide", "hides", "hidden"]];

    public static Text.LanguageRules Rules { get; } = LanguageFile.Read(LanguageFile.English);

    public static Corpus Corpus { get; } = Make(new(1));

    public static List<CleanSentence> Sentences { get; } = CleanSentence.AllOf([Corpus], Rules);

    private static Corpus Make(Random random) =>
        new("farm", [new("farm", Layers.Segments | Layers.Tags | Layers.Dependencies, [.. Enumerable.Range(0, 1500).Select(_ => SentenceOf(random))])]);

    private static Sentence SentenceOf(Random random)
    {
        var (animal, verb, isPlural, isPerfect) = (Animals[random.Next(Animals.Length)], Verbs[random.Next(Verbs.Length)], random.Next(2) == 0, random.Next(2) == 0);
        var (finite, root) = (isPlural ? "VBP" : "VBZ", isPerfect ? 4 : 3);
        (string Form, string Tag, int Head)[] words =
        [
            isPlural ? ("several", "JJ", 2) : ("the", "DT", 2), isPlural ? (animal.Many, "NNS", root) : (animal.One, "NN", root),
            .. isPerfect ? [(isPlural ? "have" : "has", finite, root), (verb[2], "VBN", 0)] : ((string, string, int)[])[(verb[isPlural ? 0 : 1], finite, 0)],
            ("in", "IN", root), ("the", "DT", root + 3), (random.Next(2) == 0 ? "barn" : "yard", "NN", root + 1),
        ];
        return new([.. words.Select((word, at) => new CorpusToken(word.Form) { Id = at + 1, Tag = word.Tag, Head = word.Head })], StartsTurn: true);
    }
}
