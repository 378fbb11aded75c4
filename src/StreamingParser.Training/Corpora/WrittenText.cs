using StreamingParser.Text;

namespace StreamingParser.Training.Corpora;

/// <summary>Tokenises running text exactly as a stream would.</summary>
internal sealed class WrittenText(LanguageRules rules)
{
    // Unpunctuated text still has to come in pieces that fit a batch.
    private const int MaxSentenceWords = 70;

    private readonly Lexicon _lexicon = new(rules, new(new VocabularyEntry[Vocabulary.Reserved], [], []));

    public static string[] WordsOf(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The words of a file, turn by turn. A blank line ends a turn.</summary>
    public static List<List<string>> TurnsOf(string path)
    {
        List<List<string>> turns = [[]];
        foreach (var (number, line) in ConlluFile.LinesOf(path))
        {
            string[] words = WordsOf(line);
            if (words.Any(word => word.Length > Word.MaxLength))
            {
                throw ConlluFile.Error(path, number, $"a word may have at most {Word.MaxLength} characters.");
            }

            turns[^1].AddRange(words);
            if (words.Length == 0)
            {
                turns.Add([]);
            }
        }

        return turns.FindAll(turn => turn.Count > 0);
    }

    /// <summary>Reads a text file, or each one in a folder, for its words, capitals and punctuation.</summary>
    public Corpus Read(string path)
    {
        string[] files = Directory.Exists(path) ? [.. Directory.GetFiles(path, "*.txt").Order(StringComparer.Ordinal)] : [path];
        var documents = files.Select(file => DocumentOf(file, [.. TurnsOf(file).SelectMany(turn => SentencesOf(turn))], Layers.None)).ToList();
        documents.RemoveAll(document => document.Sentences.Count == 0);
        return documents.Count > 0 ? new(path, documents) : throw new InvalidDataException($"{path} holds no text.");
    }

    /// <summary>A document with the given layers, and with case and punctuation if its text shows them.</summary>
    public static Document DocumentOf(string path, List<Sentence> sentences, Layers layers) => new(
        Path.GetFileNameWithoutExtension(path),
        layers | (sentences.Any(sentence => sentence.Tokens.Any(token => token.Cased is not null)) ? Layers.Case : 0)
            | (sentences.Any(sentence => sentence.Tokens[^1].Mark == Mark.Stop) ? Layers.Punctuation : 0),
        sentences);

    /// <summary>A turn's sentences, split at its punctuation. <paramref name="kinds"/> has each word's disfluency.</summary>
    public List<Sentence> SentencesOf(IReadOnlyList<string> words, IReadOnlyList<Disfluency>? kinds = null)
    {
        var tokeniser = new Tokeniser(_lexicon);
        List<Sentence> sentences = [];
        List<CorpusToken> tokens = [];
        for (int at = 0, length = 1; at < words.Count; at++, length++)
        {
            tokeniser.Add(new(words[at]), at);
            var word = tokeniser.Words[at];
            for (int part = 0, offset = 0; part < word.TokenCount; offset += tokeniser.Tokens[word.FirstToken + part++].Length)
            {
                var token = tokeniser.Tokens[word.FirstToken + part];
                var written = word.Core.Slice(offset, token.Length);
                tokens.Add(new(string.Intern(token.Form))
                {
                    Id = tokens.Count + 1,
                    Cased = Spelling.HasUpper(written) ? written.ToString() : null,
                    Kind = token.IsFilledPause ? Disfluency.Filler : kinds?[at] ?? Disfluency.None,
                    Mark = token.Mark,
                    Continues = token.Continues,
                    Word = part == 0 && word.TokenCount > 1 ? word.Key : null,
                });
            }

            if (tokens.Count > 0 && word.Kind == WordKind.Punctuation)
            {
                tokens[^1] = tokens[^1] with { Mark = word.Mark };
            }

            if (tokens.Count > 0 && (word.Mark is Mark.Stop or Mark.Question || length >= MaxSentenceWords || at == words.Count - 1))
            {
                sentences.Add(new([.. tokens], StartsTurn: sentences.Count == 0));
                tokens.Clear();
                length = 0;
            }
        }

        return sentences;
    }
}
