using StreamingParser.Training.Corpora;
using StreamingParser.Training.Examples;
using StreamingParser.Training.Language;
using StreamingParser.Training.Linear;
using StreamingParser.Training.Neural;

namespace StreamingParser.Training;

internal static class Trainer
{
    public static ParserModel Train(TrainingPlan plan, ITrainingLog log, CancellationToken cancellation = default)
    {
        var run = new TrainingRun(plan, log, cancellation);
        foreach (var corpus in plan.Corpora)
        {
            log.Note(CorpusSummary.Of(corpus));
        }

        if (!plan.Corpora.Any(corpus => corpus.SentencesWith(plan.From is null ? Layers.Dependencies : Layers.Disfluency).Any()))
        {
            throw new InvalidDataException(plan.From is null
                ? "No corpus has dependency trees. A new model needs some; to adapt one without trees, start from it."
                : "No corpus says which words to remove.");
        }

        run.Progress("Clustering words", 0);
        var inventory = plan.From is { } from ? new(from.Lexicon, from.Tags, from.Labeller.Labels) : Inventory.From(plan.Corpora, plan.Rules);
        var labeller = plan.From?.Labeller ?? LabellerLearner.Train(run, new(inventory, plan.Corpora));
        var examples = new ExampleSource(inventory, [.. plan.Corpora.Select(corpus => WithTrees(run, corpus))]);
        ParserModel Assemble(Scoring.IScoringModel scoring) => new(inventory.Lexicon, inventory.Tags, labeller, scoring);
        return plan.Scorer == ScorerKind.Neural ? new NeuralLearner(run, examples, Assemble).Train() : new LinearLearner(run, examples, Assemble).Train();
    }

    private static Corpus WithTrees(TrainingRun run, Corpus corpus)
    {
        if (!corpus.Documents.Any(SilverTrees.NeedsTrees))
        {
            return corpus;
        }

        var teacher = run.Plan.Teacher ?? run.Plan.From;
        run.Log.Note(teacher is null ? $"{corpus.Name} has no trees and there is no teacher, so it teaches no moves." : $"The teacher parses {corpus.Name}.");
        return teacher is null ? corpus : SilverTrees.AddTo(corpus, teacher, run.Cancellation);
    }
}
