using System.CommandLine;
using System.Text.Json;
using StreamingParser.Cli.Running;
using StreamingParser.Cli.Training;
using StreamingParser.Training.Evaluation;
using StreamingParser.Training.Systems;

namespace StreamingParser.Cli.Commands;

internal static class EvaluateCommand
{
    public static Command Create(StandardStreams streams)
    {
        var corpus = new Argument<string>("CORPUS") { Description = "A CoNLL-U file, or a folder of NAME.verbatim.txt and NAME.edited.txt pairs." };
        Flags.RefuseFlagsAsFiles(corpus);
        var model = ModelFlag.Create();
        model.Description += " The file may be from 'train --system'.";
        var parser = new Option<string>("--parser") { Description = "The live model that a system works with, if it needs one.", HelpName = "default|fast|PATH" };
        var condition = Flags.Choice<Condition?>(
            "--as",
            "What the model is told besides the words: nothing ('stream', the default for a live model), the ends of 'turns', the words' times ('timed'), or the ends of 'segments'.",
            ("stream", Condition.Stream), ("turns", Condition.Turns), ("timed", Condition.Timed), ("segments", Condition.Segments));
        var settings = SettingsFlag.Create();
        var command = new Command("evaluate", "Measures a model on a corpus, and prints the figures as JSON.") { corpus, model, parser, condition, settings };
        var streamFlags = new StreamFlags(command);
        command.SetAction((parsed, cancellationToken) => Task.Run(
            () =>
            {
                var file = parsed.GetValue(model) is string path and not (ModelFlag.Default or ModelFlag.Fast) ? SystemFile.Find(path) : null;
                if (file is null && parsed.GetValue(parser) is not null)
                {
                    throw CommandException.Usage("--parser goes with a --model from 'train --system'. Name a live model with --model alone.");
                }

                SettingsFlag.Use(file?.System.TrialSettings ?? [], parsed.GetValue(settings) ?? [], values =>
                {
                    var options = streamFlags.Read(parsed);
                    var live = new Lazy<ParserModel>(() => Load(parsed.GetValue(file is null ? model : parser), options));
                    var trial = new Trial(parsed.GetRequiredValue(corpus), parsed.GetValue(condition), live, options, values);
                    streams.Output.WriteLine(JsonSerializer.Serialize(file is null ? trial.MeasureLive() : file.System.Evaluate(file, trial)));
                });
                return ExitCodes.Success;
            },
            cancellationToken));
        return command;
    }

    private static ParserModel Load(string? name, ParseOptions options)
    {
        var model = ModelFlag.Load(name);
        StreamFlags.Check(model, options);
        return model;
    }
}
