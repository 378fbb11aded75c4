using System.Diagnostics;
using StreamingParser.Scoring.Linear;
using StreamingParser.Text;
using StreamingParser.Training.Corpora;
using StreamingParser.Training.Evaluation;

namespace StreamingParser.Training.Systems;

/// <summary>What a system made of one segment's tokens. A head is a position in the segment, or negative for none.</summary>
internal sealed record Reading(Disfluency[] Kinds, string[] Tags, TreeToken[] Tree)
{
    /// <summary>Scores readings as a live stream's segments are scored, but token by token, as the papers do.</summary>
    public static OrderedDictionary<string, double> Measure(Corpus corpus, LanguageRules rules, Labeller labeller, Condition condition, Func<Document, IEnumerable<Reading>> read)
    {
        var tally = new Tally();
        var clock = new Stopwatch();
        foreach (var document in corpus.Documents)
        {
            clock.Start();
            List<Segment> segments = [.. read(document).Select(reading => reading.ToSegment(labeller))];
            clock.Stop();
            var ignored = Layers.Case | Layers.Punctuation | (condition == Condition.Segments ? Layers.Segments : 0);
            var sentences = document.Sentences.ConvertAll(sentence => sentence with { Tokens = Array.ConvertAll(sentence.Tokens, token => token with { Continues = false }) });
            new Comparison(new(document.Id, document.Layers & ~ignored, sentences), segments, rules).AddTo(tally, condition);
        }

        tally.Delays.Clear();
        return WithSpeed(tally.Figures(), corpus, clock.Elapsed);
    }

    public static OrderedDictionary<string, double> WithSpeed(OrderedDictionary<string, double> figures, Corpus corpus, TimeSpan time)
    {
        figures["words_per_second"] = Math.Round(corpus.Tokens.Count(token => !token.Continues) / Math.Max(1e-6, time.TotalSeconds));
        return figures;
    }

    private Segment ToSegment(Labeller labeller) => new()
    {
        Text = "",
        Words = [.. Kinds.Select((kind, at) => new SegmentWord { Index = at, Word = new("_"), Display = "", Disfluency = kind, IsRemoved = kind != Disfluency.None })],
        Tokens = [.. Tree.Select((token, at) => new Token
        {
            Word = at, Text = "", Tag = Tags[at], Head = Math.Max(0, token.Head + 1), Label = token.Head < 0 ? "root" : labeller.LabelOf(Tree, at),
        })],
    };
}
