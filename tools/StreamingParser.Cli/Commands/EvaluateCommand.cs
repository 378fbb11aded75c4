using System.CommandLine;
using System.Text.Json;
using StreamingParser.Cli.Running;
using StreamingParser.Training.Corpora;
using StreamingParser.Training.Evaluation;

namespace StreamingParser.Cli.Commands;

internal static class EvaluateCommand
{
    public static Command Create(StandardStreams streams)
    {
        var corpus = new Argument<string>("CORPUS") { Description = "A CoNLL-U file, or a folder of NAME.verbatim.txt and NAME.edited.txt pairs." };
        Flags.RefuseFlagsAsFiles(corpus);
        var model = ModelFlag.Create();
        var condition = Flags.Choice(
            "--as", "What the model is told besides the words: nothing (the default), the ends of turns, or the words' times.", ("stream", "Stream"), ("turns", "Turns"), ("timed", "Timed"));
        var command = new Command("evaluate", "Measures a model on a corpus, and prints the figures as JSON.") { corpus, model, condition };
        var streamFlags = new StreamFlags(command);
        command.SetAction((parsed, cancellationToken) => Task.Run(
            () => Run(streams, parsed.GetRequiredValue(corpus), ModelFlag.Load(parsed.GetValue(model)), parsed.GetValue(condition), streamFlags.Read(parsed)),
            cancellationToken));
        return command;
    }

    private static int Run(StandardStreams streams, string path, ParserModel model, string? conditionName, ParseOptions options)
    {
        StreamFlags.Check(model, options);
        var condition = conditionName is null ? Condition.Stream : Enum.Parse<Condition>(conditionName);
        var corpus = new CorpusFiles(model, null, []).Labelled(path);
        if (condition == Condition.Timed)
        {
            corpus = corpus with { Documents = [.. corpus.Documents.Where(document => document.Layers.HasFlag(Layers.Times))] };
        }

        streams.Output.WriteLine(corpus.Documents.Count > 0
            ? JsonSerializer.Serialize(Evaluator.Run(model, corpus, condition, options))
            : throw new CommandException($"{path} has no document with word times, which --as timed needs."));
        return ExitCodes.Success;
    }
}
