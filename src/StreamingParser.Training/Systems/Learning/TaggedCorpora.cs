using StreamingParser.Refiners.Tagging;
using StreamingParser.Training.Corpora;
using StreamingParser.Training.Examples;
using StreamingParser.Training.Language;
using StreamingParser.Training.Linear;
using StreamingParser.Training.Oracle;

namespace StreamingParser.Training.Systems.Learning;

/// <summary>A training sentence, with the tags that it was given before the tagger had learned from it.</summary>
internal sealed record TaggedSentence(Corpus Corpus, Document Document, Sentence Gold)
{
    public TaggedToken[] Tokens { get; set; } = [];
}

/// <summary>The tagger that every system starts with, and the corpora as it tags them, mistakes included.</summary>
internal sealed record TaggedCorpora(Inventory Inventory, SegmentTagger Tagger, TaggedSentence[] Sentences)
{
    private const string Step = "Tags";
    private const int Epochs = 2;
    private const int Rows = 25_000;

    /// <summary>A teacher lends its words, clusters and tags, of which the system keeps a copy.</summary>
    public static TaggedCorpora Train(TrainingRun run, IReadOnlyList<Corpus> corpora)
    {
        foreach (var corpus in corpora)
        {
            run.Log.Note(CorpusSummary.Of(corpus));
        }

        run.Progress("Clustering words", 0);
        var inventory = run.Plan.Teacher is { } teacher ? new(teacher.Lexicon, teacher.Tags, teacher.Labeller.Labels) : Inventory.From(corpora, run.Plan.Rules);
        var weights = new SparseWeights(SparseWeights.WidthFor(SegmentTagger.FirstTag + inventory.Tags.Length), rate: 0.25f);
        var tagger = new SegmentTagger(inventory.Lexicon, inventory.Tags, weights);
        var tagIds = inventory.Tags.Index().ToDictionary(tag => tag.Item, tag => tag.Index);
        float[] gradient = new float[weights.Width];
        TaggedSentence[] sentences =
        [
            .. from corpus in corpora from document in corpus.Documents where (document.Layers & (Layers.Tags | Layers.Segments | Layers.Disfluency)) != 0
               from sentence in document.Sentences select new TaggedSentence(corpus, document, sentence),
        ];
        for (int epoch = 0; epoch < Epochs; epoch++)
        {
            if (epoch == Epochs - 1)
            {
                weights.Prune(Rows);
            }

            TaggedSentence[] order = [.. sentences];
            run.Plan.RandomFor(Step, epoch).Shuffle(order);
            foreach (var (at, sentence) in order.Index())
            {
                run.Progress(Step, (epoch + ((double)at / order.Length)) / Epochs);
                var tokens = tagger.Tag(sentence.Gold.Tokens.Select(token => token.Form), (token, features, scores) =>
                {
                    var gold = sentence.Gold.Tokens[token];
                    var kind = gold.Kind == Disfluency.Repair ? Disfluency.None : gold.Kind;
                    Array.Clear(gradient);
                    Losses.Softmax(scores[..SegmentTagger.FirstTag], sentence.Document.Layers.HasFlag(Layers.Disfluency) ? (int)kind : -1, gradient);
                    Losses.Softmax(scores.Slice(SegmentTagger.FirstTag, tagIds.Count), tagIds.GetValueOrDefault(gold.Tag ?? "", -1), gradient.AsSpan(SegmentTagger.FirstTag));
                    weights.Descend(features, gradient);
                });
                sentence.Tokens = epoch == 0 ? tokens : sentence.Tokens;
            }
        }

        return new(inventory, tagger with { Weights = weights.ToTable(Rows) }, sentences);
    }

    /// <summary>An epoch's share of some items, by their corpora's weights, in random order.</summary>
    public static T[] Draw<T>(IEnumerable<T> items, Func<T, Corpus> corpusOf, Random random)
    {
        T[] drawn = [.. items.SelectMany(item => Enumerable.Repeat(item, (int)corpusOf(item).Weight + (random.Happens(corpusOf(item).Weight % 1) ? 1 : 0)))];
        random.Shuffle(drawn);
        return drawn;
    }
}
