using System.CommandLine;
using StreamingParser.Cli.Cleaning;
using StreamingParser.Cli.Replaying;
using StreamingParser.Cli.Running;
using StreamingParser.Cli.Serving;

namespace StreamingParser.Cli.Commands;

internal sealed class ReplayCommand
{
    private const double SlowestSpeed = 0.01;

    private readonly Argument<string> file = new("FILE")
    {
        Description = "A transcript: text, CTM, SRT, WebVTT or a recogniser's JSON. '-' sends standard input as it arrives.",
    };

    private readonly Option<double?> speed = new("--speed")
    {
        Description = "How many times faster than it was spoken. [default: 1, or for a pipe as it arrives]",
        HelpName = "N|max",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result => result.Tokens[0].Value.Equals("max", StringComparison.OrdinalIgnoreCase) ? double.PositiveInfinity
            : Flags.TryParseNumber(result.Tokens[0].Value, out var number) && number >= SlowestSpeed ? number
            : Flags.Refuse<double?>(result, "--speed", $"'max' or a number from {SlowestSpeed} up"),
    };

    private readonly Option<string> feed = new("--feed") { Description = "Publish the captions to this feed of the server.", HelpName = "NAME" };
    private readonly Option<string> model = ModelFlag.Create();
    private readonly Command command = new("replay", "Sends a transcript through a gRPC server at the pace at which it was spoken.");
    private readonly StandardStreams streams;
    private readonly ServerFlags serverFlags;
    private readonly FormatFlags formatFlags;
    private readonly StreamFlags streamFlags;

    private ReplayCommand(StandardStreams streams)
    {
        this.streams = streams;
        Flags.RefuseFlagsAsFiles(file);
        model.Description += " With --server, the name of one of its models.";
        command.Add(file);
        command.Add(speed);
        serverFlags = new(command, "a server inside this process");
        command.Add(feed);
        command.Add(model);
        (formatFlags, streamFlags) = (new(command), new(command));
        command.SetAction(RunAsync);
    }

    public static Command Create(StandardStreams streams) => new ReplayCommand(streams).command;

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        var (options, output, hasServer) = (streamFlags.ReadWithoutPasses(parsed), formatFlags.ReadOutput(parsed), serverFlags.HasServer(parsed));
        if (parsed.GetValue(feed) is not null && !hasServer)
        {
            throw CommandException.Usage("--feed needs a server that viewers can reach. Run 'streaming-parser serve', and give its address with --server.");
        }

        using var input = InputFile.Open(parsed.GetRequiredValue(file), formatFlags.ReadInput(parsed), streams);
        var replayer = new Replayer(input, streams)
        {
            Options = new() { Parsing = options, Feed = parsed.GetValue(feed), Model = hasServer ? parsed.GetValue(model) : null, SecondPasses = streamFlags.Passes.Names(parsed, hasServer) },
            Output = output,
            Speed = parsed.GetValue(speed) ?? (input.IsLive ? null : 1),
        };
        await using var server = hasServer ? null : await StartServerAsync(parsed, options, cancellationToken);
        using var client = serverFlags.Connect(parsed, server?.Address, error => streams.Report($"{error.Message} Reconnecting."));
        await replayer.RunAsync(client, cancellationToken);
        return ExitCodes.Success;
    }

    private Task<LoopbackServer> StartServerAsync(ParseResult parsed, ParseOptions options, CancellationToken cancellationToken)
    {
        var loaded = ModelFlag.Load(parsed.GetValue(model));
        StreamFlags.Check(loaded, options);
        return LoopbackServer.StartAsync(loaded, streamFlags.Passes.LoadAsked(parsed), cancellationToken);
    }
}
