using StreamingParser.Models;
using StreamingParser.Refiners.Tagging;
using StreamingParser.Scoring.Linear;
using StreamingParser.Training.Corpora;
using StreamingParser.Training.Evaluation;
using StreamingParser.Training.Systems.Learning;

namespace StreamingParser.Training.Systems.Pipeline;

/// <summary>A sequence-labelling segmenter in front of the live parser, to show what finding boundaries jointly gains.</summary>
internal sealed class PipelineSystem : ISystem
{
    private static readonly Setting Boundaries = new("boundaries", "labelled", "'labelled' by the segmenter, or for comparison found 'jointly' by the same parser.");

    public string Name => "pipeline";

    public string Kind => "pipeline segmenter";

    public int Epochs => 3;

    public IReadOnlyList<Setting> TrainingSettings => BeamSettings.ForTraining;

    public IReadOnlyList<Setting> TrialSettings => [Boundaries];

    public Action<BinaryWriter> Train(TrainingRun run, Settings settings)
    {
        var learner = new BeamLearner<BoundaryState>(run, settings, BoundaryMachine.MoveCount);
        if (!run.Plan.Corpora.Any(corpus => corpus.SentencesWith(Layers.Segments).Any()))
        {
            throw new InvalidDataException("No corpus says where segments end.");
        }

        var tagger = TaggedCorpora.Train(run, run.Plan.Corpora).Tagger;

        // The tagger must not see the boundaries that are to be learned, so each turn is tagged afresh.
        var lessons = (
            from corpus in run.Plan.Corpora
            from document in corpus.Documents.Where(document => document.Layers.HasFlag(Layers.Segments))
            from turn in Turns(document)
            let starts = StartsOf(turn)
            select (Corpus: corpus, Lesson: new Lesson<BoundaryState>(MachineFor(tagger, turn), state => 1UL << (starts[state.Next] ? BoundaryMachine.Starts : BoundaryMachine.GoesOn)))).ToList();
        var weights = learner.Train("Boundaries", random => TaggedCorpora.Draw(lessons, item => item.Corpus, random).Select(item => item.Lesson), table => MeasureAlone(tagger, table, run.Plan.Dev!));
        return writer =>
        {
            tagger.Write(writer);
            writer.WriteTable(weights);
        };
    }

    public OrderedDictionary<string, double> Evaluate(SystemFile model, Trial trial)
    {
        var (tagger, weights) = model.Read(reader => (SegmentTagger.Read(reader), reader.ReadTable()));
        bool isJoint = trial.Settings.Choice(Boundaries, ("labelled", false), ("jointly", true));
        var condition = trial.Condition ?? Condition.Turns;
        if (condition is not (Condition.Turns or Condition.Segments) || trial.Options.Segmenter != Segmenter.Explicit)
        {
            throw new SettingException("The pipeline is measured with the explicit segmenter, --as turns, or --as segments to give its parser the right boundaries.");
        }

        IEnumerable<CorpusToken[]> Stretches(List<Sentence> turn)
        {
            CorpusToken[] tokens = [.. turn.SelectMany(sentence => sentence.Tokens)];
            bool[] starts = condition == Condition.Segments ? StartsOf(turn) : isJoint ? [] : MachineFor(tagger, turn).Label(weights);
            int[] edges = [0, .. Enumerable.Range(0, starts.Length).Where(at => at > 0 && starts[at] && !tokens[at].Continues), tokens.Length];
            return edges.Zip(edges.Skip(1), (from, to) => tokens[from..to]);
        }

        var live = trial.Parser.Value;
        return Reading.Measure(trial.Read(live.Lexicon.Rules), live.Lexicon.Rules, live.Labeller, condition, document =>
            Turns(document).SelectMany(Stretches).SelectMany(new BoundedParser(live, trial.Options.BeamWidth, mayBreak: isJoint).Parse));
    }

    private static IEnumerable<List<Sentence>> Turns(Document document)
    {
        int[] edges = [.. Enumerable.Range(0, document.Sentences.Count).Where(at => at == 0 || document.Sentences[at].StartsTurn), document.Sentences.Count];
        return edges.Zip(edges.Skip(1), (from, to) => document.Sentences[from..to]);
    }

    private static bool[] StartsOf(List<Sentence> turn) => [.. turn.SelectMany(sentence => sentence.Tokens.Select((_, at) => at == 0))];

    private static BoundaryMachine MachineFor(SegmentTagger tagger, List<Sentence> turn)
    {
        string[] forms = [.. turn.SelectMany(sentence => sentence.Tokens).Select(token => token.Form)];
        return new(tagger.Tag(forms), forms);
    }

    private static OrderedDictionary<string, double> MeasureAlone(SegmentTagger tagger, FeatureTable weights, Corpus corpus)
    {
        var tally = new Tally();
        foreach (var (gold, found) in corpus.Documents.SelectMany(Turns).SelectMany(turn => StartsOf(turn).Zip(MachineFor(tagger, turn).Label(weights)).Skip(1)))
        {
            tally.Hit("boundary", gold, found);
        }

        return tally.Figures();
    }
}
