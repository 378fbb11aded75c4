using StreamingParser.Formats;
using StreamingParser.Refiners;
using StreamingParser.Training.Corpora;

namespace StreamingParser.Training.Grammar;

/// <summary>Measures grammar repair as users meet it: as the last pass of a live stream.</summary>
internal sealed class StreamTrial(ParserModel parser, ParseOptions options, GrammarRepair repair)
{
    private readonly ParseOptions _options = options with { SecondPasses = [.. options.SecondPasses.Where(pass => pass is not GrammarRepair), repair] };

    /// <summary>Learners' sentences, one a line in NAME.src, against their corrections in NAME.ref0, NAME.ref1 and so on.</summary>
    public OrderedDictionary<string, double> OnCorrections(string path)
    {
        var sources = LinesOf(path);
        List<string[]>[] files = [.. Enumerable.Range(0, int.MaxValue).Select(number => Path.ChangeExtension(path, $"ref{number}")).TakeWhile(File.Exists).Select(LinesOf)];
        if (files.Length == 0 || sources.Count == 0 || files.Any(lines => lines.Count != sources.Count))
        {
            throw new InvalidDataException($"{path} needs sentences, and their corrections beside it in {Path.ChangeExtension(path, "ref0")} and so on, line for line.");
        }

        // Nothing else may change the words, so that the figures are the repairs' alone.
        var stream = parser.OpenStream(_options with { Remove = [], FormatText = false });
        var segments = sources.ConvertAll(words => stream.Push(Turn(words)).ToList());
        var found = segments.ConvertAll(parts => parts.SelectMany(segment => WrittenText.WordsOf(segment.Text)).ToArray());
        string[][][] references = [.. sources.Select((_, at) => Array.ConvertAll(files, lines => lines[at]))];
        double Errors(List<string[]> sentences) => sentences.Index().Sum(item => references[item.Index].Sum(reference => EditDistance.Between(item.Item, reference)));
        var (before, after, length) = (Errors(sources), Errors(found), references.Sum(choices => choices.Sum(reference => reference.Length)));
        return new()
        {
            ["edits"] = segments.Sum(parts => parts.Sum(segment => segment.Edits.Count)),
            ["gleu_source"] = Math.Round(Gleu.Of(sources, sources, references), 2),
            ["gleu"] = Math.Round(Gleu.Of(sources, found, references), 2),
            ["wer_source"] = Percent(before, length),
            ["wer"] = Percent(after, length),
            ["errors_mended"] = Percent(before - after, before),
        };
    }

    /// <summary>Text that needs no repair: a file, or the NAME.edited.txt files of a folder.</summary>
    public OrderedDictionary<string, double> OnGoodText(string path)
    {
        string[] files = Directory.Exists(path) ? Directory.GetFiles(path, "*.edited.txt") : [path];
        var segments = files.SelectMany(file => Parse(WrittenText.TurnsOf(file).Select(Turn))).ToList();
        var (words, edits) = (segments.Sum(segment => segment.Words.Count), segments.Sum(segment => segment.Edits.Count));
        return words > 0
            ? new() { ["words"] = words, ["edits"] = edits, ["changed"] = Percent(edits, words) }
            : throw new InvalidDataException($"{path} holds no text. A folder is searched for NAME.edited.txt.");
    }

    /// <summary>A recogniser's logs, each named after a document of the corpus, against the fluent words that were really said.</summary>
    public OrderedDictionary<string, double> OnLogs(Corpus corpus, string folder)
    {
        var (before, after, length, edits) = (0, 0, 0, 0);
        foreach (var (document, path) in corpus.Documents.Select(document => (document, Path.Combine(folder, $"{document.Id}.jsonl"))).Where(pair => File.Exists(pair.Item2)))
        {
            using var log = File.OpenRead(path);
            var segments = Parse(TranscriptReader.Read(log).Select(entry => entry.Update));
            string[] said = Letters(string.Concat(document.Sentences.SelectMany(sentence => sentence.Tokens).Where(token => token.IsFluent).Select(token => token.Continues ? token.Form : $" {token.Form}")));
            var unrepaired = segments.SelectMany(segment => segment.Words).Where(word => !word.IsRemoved || word.Disfluency == Disfluency.None);
            before += EditDistance.Between(Letters(string.Join(' ', unrepaired.Select(word => word.Word.Text))), said);
            after += EditDistance.Between(Letters(string.Join(' ', segments.Select(segment => segment.Text))), said);
            (length, edits) = (length + said.Length, edits + segments.Sum(segment => segment.Edits.Count));
        }

        return length > 0
            ? new() { ["words"] = length, ["edits"] = edits, ["clean_wer_unrepaired"] = Percent(before, length), ["clean_wer"] = Percent(after, length) }
            : throw new InvalidDataException($"{folder} has no NAME.jsonl for any document of {corpus.Name}.");
    }

    private static string[] Letters(string text) => Array.ConvertAll(WrittenText.WordsOf(text), word => string.Concat(word.Where(char.IsLetterOrDigit)).ToLowerInvariant());

    private static double Percent(double part, double whole) => Math.Round(100 * part / Math.Max(1, whole), 2);

    private static List<string[]> LinesOf(string path) => [.. ConlluFile.LinesOf(path).Select(line => WrittenText.WordsOf(line.Text))];

    private static SpeechUpdate Turn(IEnumerable<string> words) => new() { Words = [.. words.Select(word => new Word(word))], EndsTurn = true };

    private List<Segment> Parse(IEnumerable<SpeechUpdate> updates)
    {
        var stream = parser.OpenStream(_options);
        return [.. updates.SelectMany(update => stream.Push(update)), .. stream.Complete()];
    }
}
