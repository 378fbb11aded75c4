using StreamingParser.Cli.Commands;
using StreamingParser.Cli.Running;
using StreamingParser.Training;
using StreamingParser.Training.Corpora;
using StreamingParser.Training.Language;
using StreamingParser.Training.Systems;

namespace StreamingParser.Cli.Training;

/// <summary>Turns the flags of <c>train</c> into a plan, and carries it out.</summary>
internal sealed record TrainingJob
{
    private const int MaxEpochs = 1000;
    private const double MaxLearningRate = 0.1;

    public required string[] Corpora { get; init; }

    public required string Output { get; init; }

    public required string[] Text { get; init; }

    public required string[] Fluent { get; init; }

    public required string[] Patterns { get; init; }

    public string? Dev { get; init; }

    public string? Language { get; init; }

    public string? From { get; init; }

    public string? Teacher { get; init; }

    public bool IsLinear { get; init; }

    public bool IsPerceptron { get; init; }

    public Segmenter? Segmenter { get; init; }

    public ISystem? System { get; init; }

    public string[] Settings { get; init; } = [];

    public int Epochs { get; init; }

    public int Seed { get; init; }

    public double? LearningRate { get; init; }

    public string? Checkpoint { get; init; }

    public int Run(StandardStreams streams, CancellationToken cancellationToken)
    {
        Check();
        var log = new TrainingLog(streams);
        SettingsFlag.Use(System?.TrainingSettings ?? [], Settings, settings =>
        {
            if (System is null)
            {
                WholeFile.Write(Output, Trainer.Train(Plan(log), log, cancellationToken).Save);
            }
            else
            {
                SystemFile.Write(System, Output, System.Train(new(Plan(log), log, cancellationToken), settings));
            }
        });
        log.Note($"Wrote {Output} ({new FileInfo(Output).Length / 1e6:F1} MB).");
        return ExitCodes.Success;
    }

    private void Check()
    {
        string? mistake = Epochs is < 1 or > MaxEpochs ? $"--epochs takes a number from 1 to {MaxEpochs}."
            : LearningRate is <= 0 or > MaxLearningRate ? $"--learning-rate takes a number above 0, and at most {MaxLearningRate}."
            : LearningRate is not null && (IsLinear || System is not null) ? "--learning-rate is for the live model's neural scorer."
            : System is not null && (IsLinear || IsPerceptron || Segmenter is not null || (From ?? Checkpoint) is not null)
                ? "--scorer, --learner, --segmenter, --from and --checkpoint are for a live model. A --system takes its own settings with --set."
            : IsPerceptron && !IsLinear ? "The perceptron trains the linear scorer only."
            : IsLinear && (From ?? Checkpoint) is not null ? "--from and --checkpoint are for the neural scorer. A linear model trains afresh in minutes."
            : !IsLinear && Segmenter is not null ? "--segmenter is for the linear scorer. A network learns both segmenters."
            : From is not null && Language is not null ? "An adapted model keeps its own language's rules, so --from takes no --language."
            : null;
        if (mistake is not null)
        {
            throw CommandException.Usage(mistake);
        }

        // Found now, not after an hour of training.
        foreach (string path in new[] { Output, Checkpoint }.OfType<string>())
        {
            try
            {
                File.Create(Directory.Exists(path) ? path : $"{path}.partial", 1, FileOptions.DeleteOnClose).Dispose();
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw new CommandException($"Cannot write the file '{path}'. Check that its folder exists and may be written to.", error);
            }
        }
    }

    private TrainingPlan Plan(TrainingLog log)
    {
        var from = From is null ? null : ModelFlag.Load(From);
        if (from is not null && !TrainingPlan.CanAdapt(from))
        {
            throw CommandException.Usage($"'{From}' is a linear model, and only a network can be adapted. Use --from {ModelFlag.Default}.");
        }

        var files = new CorpusFiles(from, Language, Corpora);
        if (from is null && Language is null)
        {
            log.Note(InducedRules.Describe(files.Rules));
        }

        var plan = new TrainingPlan([.. Corpora.Select(files.Labelled), .. Fluent.Select(files.Fluent), .. Patterns.Select(path => files.Patterned(path, Seed)), .. Text.Select(files.Text)], files.Rules)
        {
            Dev = Dev is null ? null : files.Labelled(Dev),
            Scorer = IsLinear ? ScorerKind.Linear : ScorerKind.Neural,
            Learner = IsPerceptron ? LearnerKind.Perceptron : LearnerKind.Softmax,
            Epochs = Epochs,
            Seed = Seed,
            LearningRate = LearningRate,
            From = from,
            Teacher = Teacher is null ? null : ModelFlag.Load(Teacher),
            Checkpoint = Checkpoint,
        };
        return Segmenter is { } only ? plan with { Segmenters = [only] } : plan;
    }
}
