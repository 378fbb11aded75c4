using System.CommandLine;
using StreamingParser.Cli.Running;
using StreamingParser.Cli.Training;
using StreamingParser.Training.Systems;

namespace StreamingParser.Cli.Commands;

internal static class TrainCommand
{
    public static Command Create(StandardStreams streams)
    {
        var corpora = new Argument<string[]>("CORPUS")
        {
            Description = "CoNLL-U files, or folders of NAME.verbatim.txt and NAME.edited.txt pairs. CORPUS@0.5 uses a random half in each epoch, CORPUS@2 all of it twice.",
            Arity = ArgumentArity.OneOrMore,
        };
        Flags.RefuseFlagsAsFiles(corpora);
        var output = new Option<string>("--output", "-o") { Description = "The model file to write.", HelpName = "PATH", Required = true };
        var dev = Path("--dev", "A corpus to choose the best epoch on. Without one the last epoch is kept.");
        var text = Paths("--text", "Text, or a folder of .txt files, for vocabulary, clusters, capitals and punctuation.");
        var fluent = Paths("--fluent", "A CoNLL-U corpus of fluent text to build repairs into. Its trees, tags and segments are not used.");
        var patterns = Paths("--patterns", "A file of sentence patterns with their repairs in brackets.");
        var language = new Option<string>("--language") { Description = "The rules for words and fillers. Without this they are induced from the corpora.", HelpName = "english|PATH" };
        var from = new Option<string>("--from") { Description = "A neural model to adapt.", HelpName = "default|PATH" };
        var teacher = new Option<string>("--teacher") { Description = "A model to parse the sentences that have no tree, so that they teach moves too.", HelpName = "default|PATH" };
        var scorer = Flags.Choice("--scorer", "A network (the default), or a linear model that is faster and less accurate.", ("neural", "neural"), ("linear", "linear"));
        var learner = Flags.Choice("--learner", "Softmax over moves (the default), or the structured perceptron: linear, for bounded turns.", ("softmax", "softmax"), ("perceptron", "perceptron"));
        var segmenter = Flags.Choice("--segmenter", "Train a linear model for one segmenter only.", ("explicit", (Segmenter?)Segmenter.Explicit), ("implicit", Segmenter.Implicit));
        var system = Flags.Choice(
            "--system",
            $"Train a reader of whole segments instead of a live model: {string.Join(", ", KnownSystems.All.Select(known => known.Name))}.",
            [.. KnownSystems.All.Select(known => (known.Name, known))]);
        var settings = SettingsFlag.Create();
        var epochs = Flags.Count("--epochs", "N", "Passes over the corpora. Each --system has a default of its own.", 10);
        var seed = Flags.Count("--seed", "N", "The same seed and corpora give the same model.", 1);
        var rate = Flags.Number("--learning-rate", "RATE", "A network's highest learning rate: 0.003 for a new one, and 0.0004 with --from.");
        var checkpoint = Path("--checkpoint", "Saves a network's state here after each epoch. If the file exists, training goes on from it.");
        var command = new Command("train", "Trains a model, or adapts one.")
        {
            corpora, output, dev, text, fluent, patterns, language, from, teacher, scorer, learner, segmenter, system, settings, epochs, seed, rate, checkpoint,
        };

        command.SetAction((parsed, cancellationToken) => Task.Run(
            () => new TrainingJob
            {
                Corpora = parsed.GetRequiredValue(corpora),
                Output = parsed.GetRequiredValue(output),
                Dev = parsed.GetValue(dev),
                Text = parsed.GetValue(text) ?? [],
                Fluent = parsed.GetValue(fluent) ?? [],
                Patterns = parsed.GetValue(patterns) ?? [],
                Language = parsed.GetValue(language),
                From = parsed.GetValue(from),
                Teacher = parsed.GetValue(teacher),
                IsLinear = parsed.GetValue(scorer) is { } chosen ? chosen == "linear" : parsed.GetValue(learner) == "perceptron",
                IsPerceptron = parsed.GetValue(learner) == "perceptron",
                Segmenter = parsed.GetValue(segmenter),
                System = parsed.GetValue(system),
                Settings = parsed.GetValue(settings) ?? [],
                Epochs = parsed.IsGiven(epochs) ? parsed.GetValue(epochs) : parsed.GetValue(system)?.Epochs ?? parsed.GetValue(epochs),
                Seed = parsed.GetValue(seed),
                LearningRate = parsed.IsGiven(rate) ? parsed.GetValue(rate) : null,
                Checkpoint = parsed.GetValue(checkpoint),
            }.Run(streams, cancellationToken),
            cancellationToken));
        return command;
    }

    private static Option<string> Path(string name, string description) => new(name) { Description = description, HelpName = "PATH" };

    private static Option<string[]> Paths(string name, string description) => new(name) { Description = $"{description} Repeatable; takes @WEIGHT.", HelpName = "PATH" };
}
