using StreamingParser.Scoring.Neural;
using StreamingParser.Text;
using StreamingParser.Training.Corpora;

namespace StreamingParser.Training;

internal enum ScorerKind
{
    Neural,
    Linear,
}

internal enum LearnerKind
{
    Softmax,
    Perceptron,
}

/// <summary>All that a training run depends on. The same plan on the same kind of processor gives the same model.</summary>
internal sealed record TrainingPlan(IReadOnlyList<Corpus> Corpora, LanguageRules Rules)
{
    /// <summary>Chooses the best epoch. Without it the last is kept.</summary>
    public Corpus? Dev { get; init; }

    public ScorerKind Scorer { get; init; }

    public LearnerKind Learner { get; init; }

    /// <summary>For a linear model. A network always learns both.</summary>
    public IReadOnlyList<Segmenter> Segmenters { get; init; } = [Segmenter.Explicit, Segmenter.Implicit];

    public int Epochs { get; init; } = 10;

    public int Seed { get; init; } = 1;

    /// <summary>A network's highest learning rate. Without it the learner chooses one.</summary>
    public double? LearningRate { get; init; }

    /// <summary>A model to go on from, whose words, tags and labels stay as they are.</summary>
    public ParserModel? From { get; init; }

    /// <summary>A model to parse the sentences that have no tree. <see cref="From"/> does so if there is no other.</summary>
    public ParserModel? Teacher { get; init; }

    /// <summary>A file that holds a network's state after each epoch, and that a later run goes on from.</summary>
    public string? Checkpoint { get; init; }

    /// <summary>The network's widths. Its counts of words and tags come from the corpora.</summary>
    public NetworkShape Widths { get; init; } = new(0, 0);

    public static bool CanAdapt(ParserModel model) => model.Scoring is NeuralModel;

    /// <summary>Random numbers that depend on the seed and on the named step alone, so that a resumed run draws the same ones.</summary>
    public Random RandomFor(string step, int epoch = 0) => new((int)Hashing.Mix((uint)Seed, Hashing.Of(step), (uint)epoch));
}
