using System.CommandLine;
using StreamingParser.Cli.Cleaning;
using StreamingParser.Cli.Running;
using StreamingParser.Formats;

namespace StreamingParser.Cli.Commands;

internal static class CleanCommand
{
    public static Command Create(StandardStreams streams)
    {
        var files = new Argument<string[]>("FILE")
        {
            Description = "Transcripts: text, CTM, SRT, WebVTT or a recogniser's JSON. With none, or '-', standard input is read as it arrives.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        Flags.RefuseFlagsAsFiles(files);
        var model = ModelFlag.Create();
        var command = new Command("clean", "Cleans and segments transcripts, without a server.") { files, model };
        var formatFlags = new FormatFlags(command);
        var streamFlags = new StreamFlags(command);

        command.SetAction(async (parsed, cancellationToken) =>
        {
            var paths = parsed.GetValue(files) is [_, ..] given ? given : [InputFile.StandardInput];
            if (paths.Count(path => path == InputFile.StandardInput) > 1)
            {
                throw CommandException.Usage("Standard input ('-') can be read only once.");
            }

            var output = formatFlags.ReadOutput(parsed);
            if (paths.Length > 1 && output.Format is OutputFormat.Srt or OutputFormat.Vtt)
            {
                throw CommandException.Usage("A caption file is for one recording. Run the command once for each file.");
            }

            var cleaner = new Cleaner(streams)
            {
                Options = streamFlags.Read(parsed),
                Input = formatFlags.ReadInput(parsed),
                Output = output,
                Model = ModelFlag.Load(parsed.GetValue(model)),
            };
            StreamFlags.Check(cleaner.Model, cleaner.Options);
            return await FileQueue.RunAsync(paths, cleaner, streams, cancellationToken) ? ExitCodes.Success : ExitCodes.Failure;
        });
        return command;
    }
}
