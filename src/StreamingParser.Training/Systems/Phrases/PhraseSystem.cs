using System.Diagnostics;
using StreamingParser.Refiners.Edits;
using StreamingParser.Refiners.Phrases;
using StreamingParser.Scoring.Linear;
using StreamingParser.Text;
using StreamingParser.Training.Corpora;
using StreamingParser.Training.Evaluation;
using StreamingParser.Training.Systems.Learning;

namespace StreamingParser.Training.Systems.Phrases;

/// <summary>The boosted edit detector of Charniak and Johnson (2001), followed by a phrase-structure parser.</summary>
internal sealed class PhraseSystem : ISystem
{
    private static readonly Setting Rounds = new("rounds", "12000", "How many times boosting changes a weight of the edit detector.");
    private static readonly Setting Edits = new("edits", "detected", "Whether the edited words are 'detected' or 'gold'.");

    public string Name => "phrases";

    public string Kind => PhraseModel.Kind;

    public int Epochs => 4;

    public IReadOnlyList<Setting> TrainingSettings => [.. BeamSettings.ForTraining, Rounds];

    public IReadOnlyList<Setting> TrialSettings => [BeamSettings.Beam, Edits];

    public Action<BinaryWriter> Train(TrainingRun run, Settings settings)
    {
        int rounds = settings.Count(Rounds, 0, 1_000_000);
        var trees = run.Plan.Corpora.SelectMany(Treebank.TreesOf).ToDictionary();
        var labels = PhraseOracle.LabelsOf(trees.Values.Select(PhraseOracle.WithoutEdits).OfType<Phrase>());
        var learner = new BeamLearner<PhraseState>(run, settings, labels.MoveCount);
        var tagged = TaggedCorpora.Train(run, run.Plan.Corpora);
        var sentences = Array.FindAll(tagged.Sentences, sentence => trees.ContainsKey(sentence.Gold));
        bool[] EditsOf(TaggedSentence sentence) => [.. trees[sentence.Gold].Leaves().Select(leaf => leaf.IsEdited)];
        var detector = new Booster(sentences.SelectMany(sentence =>
            EditVariables.Of([.. sentence.Gold.Tokens.Select(token => token.Form)], [.. sentence.Tokens.Select(token => tagged.Tagger.NameOf(token))]).Zip(EditsOf(sentence)))).Train(run, rounds);

        var lessons = (
            from sentence in sentences
            let tree = PhraseOracle.WithoutEdits(trees[sentence.Gold])
            where tree is not null
            let tokens = sentence.Tokens.Zip(EditsOf(sentence)).Where(pair => !pair.Second).Select(pair => pair.First).ToArray()
            select (sentence.Corpus, Lesson: new Lesson<PhraseState>(new PhraseMachine(tokens, labels), new PhraseOracle(PhraseOracle.Buildable(tree, labels), labels).Moves))).ToList();
        PhraseModel Assemble(IFeatureWeights weights) => new(tagged.Tagger, detector, labels, weights);
        return Assemble(learner.Train(
            "Phrases",
            random => TaggedCorpora.Draw(lessons, item => item.Corpus, random).Select(item => item.Lesson),
            weights => Measure(Assemble(weights), run.Plan.Dev!, BeamSettings.WidthIn(settings), hasGoldEdits: false))).Write;
    }

    public OrderedDictionary<string, double> Evaluate(SystemFile model, Trial trial)
    {
        var parser = model.Read(PhraseModel.Read);
        trial.RequireSegments(this);
        return Measure(parser, trial.Read(parser.Tagger.Lexicon.Rules), BeamSettings.WidthIn(trial.Settings), trial.Settings.Choice(Edits, ("detected", false), ("gold", true)));
    }

    private static OrderedDictionary<string, double> Measure(PhraseModel model, Corpus corpus, int beamWidth, bool hasGoldEdits)
    {
        var trees = Treebank.TreesOf(corpus);
        var tally = new Tally();
        var clock = new Stopwatch();
        foreach (var sentence in corpus.Sentences)
        {
            var gold = trees.GetValueOrDefault(sentence);
            bool[] wanted = [.. gold?.Leaves().Select(leaf => leaf.IsEdited) ?? sentence.Tokens.Select(token => token.Kind == Disfluency.Repair)];
            clock.Start();
            string[] words = Array.ConvertAll(sentence.Tokens, token => token.Form);
            var tokens = model.Tagger.Tag(words);
            string[] tags = Array.ConvertAll(tokens, token => model.Tagger.NameOf(token));
            bool[] edits = hasGoldEdits ? wanted : model.Detector.Detect(words, tags);
            var found = model.Parse([.. tokens.Select((token, at) => new PhraseWord(token, Phrase.Leaf(tags[at], words[at]), edits[at]))], beamWidth);
            clock.Stop();
            for (int at = 0; at < words.Length; at++)
            {
                tally.Rate("misclassified", wanted[at] != edits[at]);
                if (!model.Tagger.Lexicon.Rules.ClassOf(words[at]).HasFlag(WordClass.FilledPause))
                {
                    tally.Hit("repair", wanted[at], edits[at]);
                }
            }

            if (gold is not null)
            {
                EditedBrackets.Compare(gold, found, tally);
            }
        }

        return Reading.WithSpeed(tally.Figures(), corpus, clock.Elapsed);
    }
}
