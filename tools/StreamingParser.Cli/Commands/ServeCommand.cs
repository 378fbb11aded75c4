using System.CommandLine;
using System.Net;
using StreamingParser.Cli.Running;
using StreamingParser.Cli.Serving;

namespace StreamingParser.Cli.Commands;

internal sealed class ServeCommand
{
    // The process is ended a minute after SIGTERM, and the streams need some of that to flush.
    private const int MaxDrainSeconds = 50;

    private readonly Option<int> port = Flags.Count("--port", "N", "The gRPC port, or 0 for any that is free.", ServeSettings.DefaultPort);

    private readonly Option<int> httpPort = Flags.Count(
        "--http-port", "N", "The port for the pages, server-sent events and metrics. If the default is taken, a free one is used.", ServeSettings.DefaultHttpPort);

    private readonly Option<string> host = new("--host")
    {
        Description = "The IP address to listen on, such as 0.0.0.0. Beyond loopback it needs a key or --allow-anonymous.",
        HelpName = "ADDRESS",
        DefaultValueFactory = _ => "localhost",
    };

    private readonly Option<string[]> models = new("--model")
    {
        Description = "The default model, or with NAME= one that streams may ask for, beside 'default' and 'fast'. May be repeated.",
        HelpName = "[NAME=]default|fast|PATH",
    };

    private readonly Option<string[]> apiKeys = new("--api-key")
    {
        Description = $"A key that callers must give. May be repeated. [default: ${ServerFlags.KeyVariable}]",
        HelpName = "KEY",
    };

    private readonly Option<string[]> viewerKeys = new("--viewer-key") { Description = "A key that only allows watching feeds. May be repeated.", HelpName = "KEY" };
    private readonly Option<bool> anonymous = new("--allow-anonymous") { Description = "Listen beyond loopback with no key.", Arity = ArgumentArity.Zero };
    private readonly Option<string> certificate = new("--certificate") { Description = "Serve TLS with this PEM or PFX certificate.", HelpName = "FILE" };
    private readonly Option<string> certificateKey = new("--certificate-key") { Description = "The PEM certificate's private key.", HelpName = "FILE" };
    private readonly Option<string> maxStreams = new("--max-streams") { Description = "Refuse streams beyond this many. [default: 1500 for each core]", HelpName = "N" };

    private readonly Option<double> drainTime = Flags.Number(
        "--drain-time", "SECONDS", "After SIGTERM, how long the health check fails before open streams are ended.", 0);

    private readonly Option<string> config = new("--config")
    {
        Description = "ASP.NET Core settings in JSON, limits among them. [default: appsettings.json, if it exists]",
        HelpName = "FILE",
    };

    public static Command Create(StandardStreams streams)
    {
        var flags = new ServeCommand();
        var command = new Command("serve", "Runs the gRPC server, with its caption page.")
        {
            flags.port, flags.httpPort, flags.host, flags.models, flags.apiKeys, flags.viewerKeys, flags.anonymous,
            flags.certificate, flags.certificateKey, flags.maxStreams, flags.drainTime, flags.config,
        };
        var passes = new SecondPassFlags(command, isServer: true);
        command.SetAction(async (parsed, cancellationToken) =>
        {
            await ServerRunner.RunAsync(flags.Read(parsed, passes), streams, cancellationToken);
            return ExitCodes.Success;
        });
        return command;
    }

    private static int PortOf(ParseResult parsed, Option<int> option) => parsed.GetValue(option) is var value and >= 0 and <= IPEndPoint.MaxPort
        ? value
        : throw CommandException.Usage($"{option.Name} takes a port from 0 to {IPEndPoint.MaxPort}, not {parsed.GetValue(option)}.");

    private ServeSettings Read(ParseResult parsed, SecondPassFlags passes) => new()
    {
        Host = parsed.GetRequiredValue(host) is var address && (address == "localhost" || IPAddress.TryParse(address, out _))
            ? address
            : throw CommandException.Usage($"--host takes an IP address or 'localhost', not '{address}'."),
        Port = PortOf(parsed, port),
        HttpPort = parsed.IsGiven(httpPort) ? PortOf(parsed, httpPort) : null,
        Models = parsed.GetValue(models) ?? [],
        SecondPasses = passes.LoadAll(parsed),
        ApiKeys = parsed.GetValue(apiKeys) is [_, ..] keys ? keys : ServerFlags.KeyFromEnvironment is { } key ? [key] : [],
        ViewerKeys = parsed.GetValue(viewerKeys) ?? [],
        AllowAnonymous = parsed.GetValue(anonymous),
        ConfigFile = Flags.FileOf(parsed, config),
        Overrides = Overrides(parsed).Where(setting => setting.Value is not null).ToDictionary(),
    };

    private Dictionary<string, string?> Overrides(ParseResult parsed)
    {
        if (parsed.IsGiven(certificateKey) && !parsed.IsGiven(certificate))
        {
            throw CommandException.Usage("--certificate-key needs --certificate.");
        }

        if (parsed.GetValue(drainTime) is < 0 or > MaxDrainSeconds)
        {
            throw CommandException.Usage($"--drain-time takes 0 to {MaxDrainSeconds} seconds.");
        }

        if (parsed.GetValue(maxStreams) is { } count && !(int.TryParse(count, out var streams) && streams > 0))
        {
            throw CommandException.Usage($"--max-streams takes a whole number above 0, not '{count}'.");
        }

        return new()
        {
            [$"{Listeners.CertificateSection}:Path"] = Flags.FileOf(parsed, certificate),
            [$"{Listeners.CertificateSection}:KeyPath"] = Flags.FileOf(parsed, certificateKey),
            ["StreamingParser:Limits:MaxStreams"] = parsed.GetValue(maxStreams),
            ["StreamingParser:DrainTime"] = parsed.IsGiven(drainTime) ? TimeSpan.FromSeconds(parsed.GetValue(drainTime)).ToString() : null,
        };
    }
}
