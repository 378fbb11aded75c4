using StreamingParser.Refiners;
using StreamingParser.Refiners.ArcEager;
using StreamingParser.Scoring.Linear;
using StreamingParser.Training.Corpora;
using StreamingParser.Training.Evaluation;
using StreamingParser.Training.Linear;
using StreamingParser.Training.Systems.Learning;

namespace StreamingParser.Training.Systems.ArcEager;

/// <summary>The arc-eager parsers of Wu and others (2015) and of Honnibal and Johnson (2014).</summary>
/// <param name="Name">What <c>--system</c> calls it.</param>
/// <param name="Kind">The kind of its files.</param>
/// <param name="Scheme">How it deals with repairs, or null if that is a setting.</param>
internal sealed record ArcSystem(string Name, string Kind, RepairScheme? Scheme) : ISystem
{
    private static readonly Setting Features = new("features", "paper", "'basic', 'paper' with the disfluency features, or for bct and ut 'all' with word alignment too.");
    private static readonly Setting Repairs = new("repairs", "edit", "Found by the 'edit' move or by a 'label', or 'cleaned' out beforehand by the corpus's annotation.");
    private static readonly Setting Live = new("live", "off", "'on' trains for a second pass, on segments that run together, are cut short, or have the next words after them.");
    private static readonly Setting Trust = new("trust", FormattableString.Invariant($"{Rereading.DefaultTrust}"), "As a second pass, the weight of the live parser's scores.");
    private static readonly Setting Weight = new("weight", FormattableString.Invariant($"{Rereading.DefaultWeight}"), "As a second pass, the most that is added to the live parser's log-odds of a repair.");

    public static ArcSystem Bct { get; } = new("bct", Refiner.Kind, RepairScheme.Classifier);

    public static ArcSystem Ut { get; } = new("ut", "right-to-left UT model", RepairScheme.Unified);

    public static ArcSystem Edit { get; } = new("edit", "arc-eager Edit model", null);

    public int Epochs => 4;

    public IReadOnlyList<Setting> TrainingSettings => [.. BeamSettings.ForTraining, Features, .. Scheme switch { null => [Repairs], RepairScheme.Classifier => [Live], _ => Array.Empty<Setting>() }];

    public IReadOnlyList<Setting> TrialSettings => this == Bct ? [BeamSettings.Beam, Trust, Weight] : [BeamSettings.Beam];

    public Action<BinaryWriter> Train(TrainingRun run, Settings settings)
    {
        var scheme = Scheme ?? settings.Choice(Repairs, ("edit", RepairScheme.Edit), ("label", RepairScheme.Label), ("cleaned", RepairScheme.Cleaned));
        (string, FeatureSet)[] sets = [("basic", FeatureSet.Basic), ("paper", FeatureSet.Paper), ("all", FeatureSet.All)];
        var features = settings.Choice(Features, ArcMachine.ReadsBackwards(scheme) ? sets : sets[..^1]);
        bool isLive = settings.IsOn(Live);
        var learner = new BeamLearner<ArcState>(run, settings, ArcMachine.MoveCount);
        Corpus[] corpora = [.. run.Plan.Corpora.Select(corpus => WithTrees(run, corpus))];
        if (!corpora.Any(corpus => corpus.SentencesWith(Layers.Dependencies | Layers.Disfluency).Any()))
        {
            throw new InvalidDataException("No corpus has both dependency trees and disfluencies. A --teacher can supply the trees.");
        }

        var tagged = TaggedCorpora.Train(run, corpora);
        var labeller = run.Plan.Teacher?.Labeller ?? LabellerLearner.Train(run, new(tagged.Inventory, corpora));
        var sentences = Array.FindAll(tagged.Sentences, sentence => sentence.Document.Layers.HasFlag(Layers.Dependencies | Layers.Disfluency));
        var trees = Array.ConvertAll(sentences, sentence => (sentence.Document, Tree: GoldTree.Of(sentence.Gold.Tokens, sentence.Tokens, scheme)));
        var windows = isLive ? new LiveWindows(trees) : null;

        Lesson<ArcState> LessonOf(GoldTree tree) => new(new ArcMachine(tree.Tokens, scheme, features), new ArcOracle(tree, scheme).Moves);
        ArcParser Assemble(IFeatureWeights weights) => new(tagged.Tagger, labeller, scheme, features, weights);
        return Assemble(learner.Train(
            "Moves",
            random => TaggedCorpora.Draw(Enumerable.Range(0, trees.Length), at => sentences[at].Corpus, random).Select(at => LessonOf(windows?.Around(at, random) ?? trees[at].Tree)),
            weights => Measure(Assemble(weights), run.Plan.Dev!, BeamSettings.WidthIn(settings)))).Write;
    }

    public OrderedDictionary<string, double> Evaluate(SystemFile model, Trial trial)
    {
        var parser = model.Read(ArcParser.Read);
        int beamWidth = BeamSettings.WidthIn(trial.Settings);
        if (this == Bct && trial.Condition is not (null or Condition.Segments))
        {
            var refiner = new Refiner(new(parser) { BeamWidth = beamWidth, Trust = (float)trial.Settings.Number(Trust, 0, 100), Weight = (float)trial.Settings.Number(Weight, 0, 100) });
            return (trial with { Options = trial.Options with { SecondPasses = [refiner, .. trial.Options.SecondPasses] } }).MeasureLive();
        }

        trial.RequireSegments(this);
        return Measure(parser, trial.Read(parser.Tagger.Lexicon.Rules), beamWidth);
    }

    private static Corpus WithTrees(TrainingRun run, Corpus corpus) =>
        run.Plan.Teacher is { } teacher && corpus.Documents.Any(document => document.Layers.HasFlag(Layers.Disfluency)) ? SilverTrees.AddTo(corpus, teacher, run.Cancellation) : corpus;

    private static OrderedDictionary<string, double> Measure(ArcParser parser, Corpus corpus, int beamWidth) =>
        Reading.Measure(corpus, parser.Tagger.Lexicon.Rules, parser.Labeller, Condition.Segments, document => document.Sentences.Select(sentence =>
        {
            var tokens = parser.Tagger.Tag(sentence.Tokens.Select(token => token.Form));
            for (int at = 0; at < tokens.Length && parser.Scheme == RepairScheme.Cleaned; at++)
            {
                tokens[at] = tokens[at] with { Aside = sentence.Tokens[at].Kind };
            }

            var (kinds, heads) = parser.Parse(tokens, beamWidth);
            return new Reading(kinds, [.. tokens.Select(token => parser.Tagger.NameOf(token))], [.. tokens.Select((token, at) => new TreeToken(token.Word, token.Cluster, token.Tag, heads[at]))]);
        }));
}
