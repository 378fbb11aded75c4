using System.CommandLine;
using StreamingParser.Cli.Loading;
using StreamingParser.Cli.Running;
using StreamingParser.Cli.Serving;

namespace StreamingParser.Cli.Commands;

internal sealed class LoadCommand
{
    private const double Day = 86_400;
    private static readonly TimeSpan ProgressEvery = TimeSpan.FromSeconds(10);

    private readonly Argument<string?> file = new("FILE") { Description = "A transcript to take the words from. [default: a short built-in text]", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<int> count = Flags.Count("--streams", "N", "How many streams talk at once.", 100);
    private readonly Option<double> rate = Flags.Number("--rate", "WORDS", "Words a second in each stream.", 3);
    private readonly Option<double> duration = Flags.Number("--duration", "SECONDS", "How long to measure.", 30);
    private readonly Option<double> warmUp = Flags.Number("--warm-up", "SECONDS", "The time before that, over which the streams open.", 10);
    private readonly Option<double> lifetime = Flags.Number("--lifetime", "SECONDS", "For a soak: replace each stream after about this long; 0 never does.", 0);
    private readonly Option<double> cut = Flags.Number("--cut", "0..1", "For a soak: the share of streams that are cut rather than closed.", 0);
    private readonly Option<bool> noPartials = new("--no-partials") { Description = "Send each word as final at once.", Arity = ArgumentArity.Zero };
    private readonly Option<bool> interims = new("--interims") { Description = "Ask for interim results, so that partial words are parsed too.", Arity = ArgumentArity.Zero };
    private readonly Option<bool> feeds = new("--feeds") { Description = "Publish the streams to the feeds load-0, load-1 and so on.", Arity = ArgumentArity.Zero };
    private readonly Option<string> model = new("--model") { Description = "One of the server's models; with no --server, 'default', 'fast' or a file.", HelpName = "NAME" };
    private readonly Option<string> format = Flags.Choice("--format", "What to print. [default: text]", ("text", "text"), ("json", "json"));

    public static Command Create(StandardStreams streams)
    {
        var flags = new LoadCommand();
        var command = new Command("load", "Drives many streams at speaking pace, and reports latency and lost words.")
        {
            flags.file, flags.count, flags.rate, flags.duration, flags.warmUp, flags.lifetime, flags.cut, flags.noPartials, flags.interims, flags.feeds, flags.model, flags.format,
        };
        Flags.RefuseFlagsAsFiles(flags.file);
        var server = new ServerFlags(command, "one in this process");
        var passes = new SecondPassFlags(command);
        command.SetAction((parsed, cancellationToken) => flags.RunAsync(parsed, server, passes, streams, cancellationToken));
        return command;
    }

    private static T Within<T>(ParseResult parsed, Option<T> option, T least, T most)
        where T : struct, IComparable<T> => parsed.GetValue(option) is var value && value.CompareTo(least) >= 0 && value.CompareTo(most) <= 0
        ? value
        : throw CommandException.Usage($"{option.Name} takes {least} to {most}, not {value}.");

    private async Task<int> RunAsync(ParseResult parsed, ServerFlags server, SecondPassFlags passes, StandardStreams streams, CancellationToken cancellationToken)
    {
        var (plan, tally) = (Read(parsed, passes, server.HasServer(parsed)), new Tally());
        await using var own = server.HasServer(parsed) ? null : await LoopbackServer.StartAsync(ModelFlag.Load(parsed.GetValue(model)), passes.LoadAsked(parsed), cancellationToken);
        using var client = server.Connect(parsed, own?.Address, _ => tally.AddReconnection());

        // An empty stream first, so that a wrong address, key or model is told at once.
        await client.ParseAsync(AsyncEnumerable.Empty<SpeechUpdate>(), plan.Options, cancellationToken).CountAsync(cancellationToken);
        await using (new Timer(_ => streams.Report($"so far: {tally.Report(plan).LatencyMs.ToText()}"), null, streams.ErrorIsTerminal ? ProgressEvery : Timeout.InfiniteTimeSpan, ProgressEvery))
        {
            await new LoadRun(plan, client, tally).RunAsync(cancellationToken);
        }

        var report = tally.Report(plan);
        streams.Output.WriteLine(parsed.GetValue(format) == "json" ? report.ToJson() : report.ToText());
        if (report.FirstError is { } error)
        {
            streams.Report(error);
        }

        return report is { Words: { Lost: 0, Wrong: 0, Sent: > 0 }, Outcomes.Failed: 0 } ? ExitCodes.Success : ExitCodes.Failure;
    }

    private LoadPlan Read(ParseResult parsed, SecondPassFlags passes, bool hasServer) => new()
    {
        Streams = Within(parsed, count, 1, 100_000),
        WordsPerSecond = Within(parsed, rate, 0.5, 10_000),
        Duration = Within(parsed, duration, 0.1, Day),
        WarmUp = Within(parsed, warmUp, 0, Day),
        Lifetime = Within(parsed, lifetime, 0, Day),
        CutShare = Within(parsed, cut, 0, 1),
        SendsPartials = !parsed.GetValue(noPartials),
        UsesFeeds = parsed.GetValue(feeds),
        Options = new() { Model = hasServer ? parsed.GetValue(model) : null, SecondPasses = passes.Names(parsed, hasServer), Parsing = new() { InterimResults = parsed.GetValue(interims) } },
        Script = Script.Read(parsed.GetValue(file)),
    };
}
