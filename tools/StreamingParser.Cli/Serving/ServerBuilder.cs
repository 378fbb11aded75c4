using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;
using Microsoft.Extensions.Options;
using OpenTelemetry.Metrics;
using StreamingParser.Cli.Commands;
using StreamingParser.Cli.Running;
using StreamingParser.Server;

namespace StreamingParser.Cli.Serving;

/// <summary>Puts together <c>serve</c>'s application: the service, with health checks, reflection, metrics and logs.</summary>
internal static class ServerBuilder
{
    // Beyond the drain time: enough to flush every stream whose client is still reading.
    private static readonly TimeSpan StopTime = TimeSpan.FromSeconds(8);

    public static WebApplication Build(ServeSettings settings, Listeners listeners, bool logsToTerminal)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        AddConfiguration(builder.Configuration, settings, logsToTerminal);
        builder.Logging.AddConfiguration(builder.Configuration.GetSection("Logging")).AddConsole();
        builder.Services.Configure<ConsoleLoggerOptions>(console =>
        {
            console.LogToStandardErrorThreshold = LogLevel.Trace;

            // A log that nobody reads must not hold the streams up.
            console.QueueFullMode = ConsoleLoggerQueueFullMode.DropWrite;
        });
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration().ConfigureKestrel((host, kestrel) => listeners.Open(kestrel, host.Configuration));

        var services = builder.Services.AddSingleton<IHostLifetime, CommandLifetime>().AddRouting();
        services.AddStreamingParser(options => Configure(options, settings));
        services.AddOptions<HostOptions>().Configure<IOptions<StreamingParserOptions>>((host, parser) => host.ShutdownTimeout = parser.Value.DrainTime + StopTime);
        services.AddGrpcReflection().AddGrpcHealthChecks(health => health.Services.Map("streamingparser.v1.ParserService", _ => true));
        services.AddOpenTelemetry().WithMetrics(metrics => metrics.AddMeter(StreamingParserOptions.MeterName, "System.Runtime").AddPrometheusExporter());

        var app = builder.Build();
        app.MapStreamingParser();
        app.MapGrpcHealthChecksService();
        app.MapGrpcReflectionService();
        app.MapHealthChecks("/healthz");
        app.MapPrometheusScrapingEndpoint("/metrics");
        app.MapGet("/", () => Results.Redirect("try"));
        return app;
    }

    private static void AddConfiguration(ConfigurationManager configuration, ServeSettings settings, bool logsToTerminal)
    {
        configuration.AddInMemoryCollection(new Dictionary<string, string?>
        {
            ["Logging:LogLevel:Default"] = "Warning",
            ["Logging:LogLevel:StreamingParser"] = "Information",

            // A failure to start is told in one line by the command. Each probe during a drain would be an error, and the service
            // accounts for its own calls.
            ["Logging:LogLevel:Microsoft.Extensions.Hosting"] = "Critical",
            ["Logging:LogLevel:Microsoft.Extensions.Diagnostics.HealthChecks"] = "Critical",
            ["Logging:LogLevel:Grpc"] = "Critical",
            ["Logging:Console:FormatterName"] = logsToTerminal ? ConsoleFormatterNames.Simple : ConsoleFormatterNames.Json,
            ["Logging:Console:FormatterOptions:SingleLine"] = "true",
            ["Logging:Console:FormatterOptions:UseUtcTimestamp"] = "true",
            ["Logging:Console:FormatterOptions:TimestampFormat"] = logsToTerminal ? "HH:mm:ss " : "O",
        });
        configuration.AddJsonFile(Path.GetFullPath(settings.ConfigFile ?? "appsettings.json"), optional: settings.ConfigFile is null);
        configuration.AddEnvironmentVariables().AddInMemoryCollection(settings.Overrides);

        // The binder would pass over a mistyped limit or key in silence.
        configuration.GetSection(StreamingParserOptions.SectionName).Bind(new StreamingParserOptions(), binder => binder.ErrorOnUnknownConfiguration = true);
    }

    private static void Configure(StreamingParserOptions options, ServeSettings settings)
    {
        var sources = new Dictionary<string, string> { [ModelFlag.Default] = ModelFlag.Default, [ModelFlag.Fast] = ModelFlag.Fast };
        foreach (var (name, source) in options.ModelFiles)
        {
            sources[name.ToLowerInvariant()] = source;
        }

        foreach (var model in settings.Models)
        {
            var (name, source) = !File.Exists(model) && model.Split('=', 2) is [var left, var right] ? (left, right) : (StreamingParserOptions.DefaultModel, model);
            sources[name.Length > 0 ? name.ToLowerInvariant() : throw CommandException.Usage($"--model takes [NAME=]default|fast|PATH, not '{model}'.")] = source;
        }

        options.ModelFiles.Clear();
        foreach (var (name, source) in sources)
        {
            options.Models[name] = ModelFlag.Load(source);
        }

        settings.SecondPasses.ToList().ForEach(options.SecondPasses.Add);
        settings.ApiKeys.ToList().ForEach(options.ApiKeys.Add);
        settings.ViewerKeys.ToList().ForEach(options.ViewerKeys.Add);
    }
}
