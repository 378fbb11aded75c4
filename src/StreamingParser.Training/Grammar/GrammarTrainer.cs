using System.Globalization;
using StreamingParser.Refiners.Grammar;

namespace StreamingParser.Training.Grammar;

/// <summary>Trains a grammar model: n-grams and inflections, a tagger, the parser on the treebanks, and then its edits on all the text.</summary>
/// <param name="run">The corpora, the seed and the passes over the treebanks.</param>
/// <param name="errorRate">The share of tokens that get an error.</param>
/// <param name="textEpochs">The passes over all the sentences, with or without trees.</param>
internal sealed class GrammarTrainer(TrainingRun run, double errorRate, int textEpochs)
{
    private const int NgramOrder = 3;
    private const int Folds = 4;
    private const int AttachmentRows = 70_000;
    private const int RepairRows = 145_000;
    private const double Exploration = 0.9;

    private readonly List<CleanSentence> _sentences = CleanSentence.AllOf(run.Plan.Corpora, run.Plan.Rules);
    private readonly RepairLearner _learner = new(run.Plan.RandomFor("Exploring"));

    public GrammarModel Train()
    {
        var treebank = _sentences.FindAll(sentence => sentence.Heads is not null);
        if (!treebank.Exists(sentence => sentence.Tags!.Contains("NN")))
        {
            throw new InvalidDataException("Grammar repair needs an English corpus with dependency trees and Penn tags.");
        }

        var inflections = Inflector.Collect(_sentences, run.Plan.Rules);
        var tagged = _sentences.FindAll(sentence => sentence.Tags is not null);
        var injector = new ErrorInjector(inflections, errorRate, tagged);

        // Speakers differ, so the rate does too: from none to twice the mean.
        FaultySentence Spoil(CleanSentence sentence, Random random) => injector.Inject(Lessons.AsHeard(sentence, random), random, 2 * random.NextDouble());
        var tagger = SentenceTaggerLearner.Train(run, tagged, Spoil);
        run.Log.Note($"Learned tags from {tagged.Count} sentences.");

        var text = _sentences.ConvertAll(sentence => sentence with { Tags = sentence.Tags ?? tagger.Tag(sentence.Tokens) });
        GrammarModel CountedWithout(int fold)
        {
            run.Progress("Counting words", (double)fold / (Folds + 1));
            var counted = text.FindAll(sentence => FoldOf(sentence) != fold);
            var ngrams = KneserNey.Build(counted.ConvertAll(sentence => Array.ConvertAll(sentence.Tokens, token => SourceToken.HashOf(token.Form))), NgramOrder);
            var usage = Usage.Count(counted.SelectMany(sentence => new RepairState(sentence.Tokens, sentence.Tags, ngrams).Words()));
            return new(tagger, _learner.Attachments, _learner.Repairs, ngrams, usage, inflections);
        }

        // Counts that included a sentence would show its errors far better than they will show new ones.
        GrammarModel[] folds = [.. Enumerable.Range(0, Folds).Select(CountedWithout)];
        for (int epoch = 0; epoch < run.Plan.Epochs; epoch++)
        {
            _learner.Exploration = epoch == 0 ? 0 : Exploration;
            Pass("Learning to parse", epoch, folds, treebank, Spoil, learnsTrees: true);
        }

        var attachments = _learner.Attachments.ToTable(AttachmentRows);
        folds = Array.ConvertAll(folds, model => model with { Attachments = attachments });
        _learner.Exploration = Exploration;
        for (int epoch = 0; epoch < textEpochs; epoch++)
        {
            if (epoch > 0 && epoch == textEpochs - 1)
            {
                _learner.Repairs.Prune(RepairRows);
            }

            Pass("Learning to repair", epoch, folds, text, (sentence, random) => Lessons.Garble(Spoil(sentence, random), text, random), learnsTrees: false);
        }

        return CountedWithout(fold: Folds) with { Attachments = attachments, Repairs = _learner.Repairs.ToTable(RepairRows) };
    }

    private static int FoldOf(CleanSentence sentence) => (int)(sentence.Place * Folds);

    private void Pass(string step, int epoch, GrammarModel[] folds, List<CleanSentence> sentences, Func<CleanSentence, Random, FaultySentence> spoil, bool learnsTrees)
    {
        var (tokens, errors) = (0.0, 0);
        _learner.Loss = 0;
        foreach (var (clean, faulty) in Lessons.Draw(run, step, epoch, sentences, spoil))
        {
            _learner.Learn(folds[FoldOf(clean)], faulty, learnsTrees);
            (tokens, errors) = (tokens + clean.Tokens.Length, errors + faulty.Slots.Count(slot => slot.IsError));
        }

        run.Log.Note(string.Create(CultureInfo.InvariantCulture, $"{step}, epoch {epoch + 1}: {tokens} tokens, {errors / tokens:P1} with errors, loss of edits {_learner.Loss / tokens:F4}"));
    }
}
