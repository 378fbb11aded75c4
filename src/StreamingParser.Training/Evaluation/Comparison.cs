using StreamingParser.Text;
using StreamingParser.Training.Corpora;

namespace StreamingParser.Training.Evaluation;

/// <summary>Compares a stream's segments with a document, token by token, on the layers that the document has.</summary>
internal sealed class Comparison(Document document, List<Segment> segments, LanguageRules rules)
{
    private readonly (Segment Segment, int Word)[] _words = [.. segments.SelectMany(segment => segment.Words.Select((_, word) => (segment, word)))];

    public void AddTo(Tally tally, Condition condition)
    {
        Segment? previous = null;
        bool turnBegan = false;
        int wordCount = 0;
        foreach (var (tokens, startsTurn) in document.Sentences)
        {
            var found = Align(tokens, ref wordCount);
            int firstFluent = Array.FindIndex(tokens, token => token.IsFluent);
            turnBegan |= startsTurn;
            foreach (var (at, gold) in tokens.Index())
            {
                CompareRemoval(tally, gold, found[at].Word);
                if (!gold.IsFluent)
                {
                    continue;
                }

                bool starts = !ReferenceEquals(previous, found[at].Segment);
                if (Has(Layers.Segments))
                {
                    tally.Rate("boundary_accuracy", starts == (at == firstFluent));
                    bool counts = previous is not null && !(condition == Condition.Turns && turnBegan);
                    tally.Hit("boundary", counts && at == firstFluent, counts && starts);
                    CompareWriting(tally, tokens, at, found[at], (at == firstFluent, starts));
                }

                CompareSyntax(tally, tokens, at, found);
                (previous, turnBegan) = (found[at].Segment, false);
            }
        }

        foreach (var segment in segments)
        {
            tally.Delays.AddRange(segment.Words.Where(word => !word.IsRemoved).TakeLast(1).Select(word => segment.DecidedAfter - word.Index - 1));
        }
    }

    private bool Has(Layers anyOf) => (document.Layers & anyOf) != 0;

    // Where the model cuts a word into fewer tokens than the corpus does, its last one answers for the rest.
    private Found[] Align(CorpusToken[] tokens, ref int wordCount)
    {
        var found = new Found[tokens.Length];
        for (int at = 0, part = 0; at < tokens.Length; at++)
        {
            (wordCount, part) = tokens[at].Continues ? (wordCount, part + 1) : (wordCount + 1, 0);
            var (segment, word) = _words[wordCount - 1];
            int token = segment.Tokens.Index().Where(item => item.Item.Word == word).Take(part + 1).Select(item => item.Index).LastOrDefault(-1);
            found[at] = new(segment, segment.Words[word], token);
        }

        return found;
    }

    private void CompareRemoval(Tally tally, CorpusToken gold, SegmentWord word)
    {
        if (Has(Layers.Disfluency))
        {
            tally.Hit("removal", !gold.IsFluent, word.IsRemoved);
            if (gold.IsFluent)
            {
                tally.Rate("fluent_lost", word.IsRemoved);
            }
        }

        if (Has(Layers.Disfluency | Layers.Repairs) && !rules.ClassOf(gold.Form).HasFlag(WordClass.FilledPause))
        {
            tally.Hit("repair", gold.Kind == Disfluency.Repair, word is { IsRemoved: true, Disfluency: Disfluency.Repair });
        }
    }

    private void CompareWriting(Tally tally, CorpusToken[] tokens, int at, Found found, (bool Gold, bool Found) starts)
    {
        if (Has(Layers.Punctuation) && starts is (true, true))
        {
            tally.Hit("question", tokens.Any(token => token.Mark == Mark.Question), found.Segment.Text.EndsWith(rules.QuestionMark, StringComparison.Ordinal));
        }

        if (Has(Layers.Case) && starts is (false, false) && tokens[at - 1].Mark is Mark.None or Mark.Comma && !rules.ClassOf(tokens[at].Form).HasFlag(WordClass.Capitalised))
        {
            tally.Hit("capital", tokens[at].Cased is not null, !tokens[at].Continues && Spelling.HasUpper(found.Word.Display));
        }
    }

    private void CompareSyntax(Tally tally, CorpusToken[] tokens, int at, Found[] found)
    {
        var (segment, word, place) = found[at];
        Token? token = place < 0 ? null : segment.Tokens[place];
        if (Has(Layers.Tags))
        {
            tally.Rate("tags", token?.Tag == tokens[at].Tag);
        }

        if (Has(Layers.Dependencies))
        {
            int head = Array.FindIndex(tokens, other => other.Id == tokens[at].Head);
            bool isAttached = !word.IsRemoved
                && (tokens[at].Head == CorpusToken.Root ? token?.Head == 0 : head >= 0 && ReferenceEquals(found[head].Segment, segment) && found[head].Token + 1 == token?.Head);
            tally.Rate("uas", isAttached);
            tally.Rate("las", isAttached && token?.Label == tokens[at].Label);
        }
    }

    private readonly record struct Found(Segment Segment, SegmentWord Word, int Token);
}
