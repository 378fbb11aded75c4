using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;
using StreamingParser.Server.Feeds;
using StreamingParser.Server.Hosting;
using StreamingParser.Server.Parsing;
using StreamingParser.Server.Web;

namespace StreamingParser.Server;

/// <summary>Puts the service in an ASP.NET Core application.</summary>
public static class StreamingParserExtensions
{
    // HTTP/2's least window. Whatever a stream has sent but the parser has not read waits in memory.
    private const int StreamWindowBytes = 1 << 16;

    /// <summary>Adds the service and its health check, with the settings of <see cref="StreamingParserOptions.SectionName"/>.</summary>
    /// <param name="services">The application's services.</param>
    /// <param name="configure">Runs after the configuration is bound. Give the models here, or their files there.</param>
    /// <remarks>
    /// So that a stalled stream harms no other on its connection, this also sets Kestrel's HTTP/2 windows and pings, and
    /// turns off its minimum response rate.
    /// </remarks>
    public static IServiceCollection AddStreamingParser(this IServiceCollection services, Action<StreamingParserOptions>? configure = null)
    {
        services.AddOptions<StreamingParserOptions>().BindConfiguration(StreamingParserOptions.SectionName).Configure(configure ?? (_ => { }));
        if (services.Any(service => service.ServiceType == typeof(ParserGrpcService)))
        {
            return services;
        }

        services.AddSingleton<IValidateOptions<StreamingParserOptions>, OptionsCheck>();
        services.AddSingleton(provider => provider.GetRequiredService<IOptions<StreamingParserOptions>>().Value.Limits);
        services.TryAddSingleton(TimeProvider.System);
        services.AddMetrics();
        services.AddSingleton<ModelCatalog>().AddSingleton<ApiKeys>().AddSingleton<ServerMetrics>().AddSingleton<Admission>();
        services.AddSingleton<FeedRegistry>().AddSingleton<FeedWatcher>().AddSingleton<ParseCalls>().AddSingleton<ParserGrpcService>();
        services.AddHostedService<Drain>();
        services.AddHealthChecks().AddCheck<Admission>("streaming-parser");
        services.AddGrpc();
        services.AddOptions<global::Grpc.AspNetCore.Server.GrpcServiceOptions<ParserGrpcService>>()
            .Configure<ServerLimits>((grpc, limits) => grpc.MaxReceiveMessageSize = limits.MaxMessageBytes);
        return services.Configure<KestrelServerOptions>(kestrel => IsolateStreams(kestrel.Limits));
    }

    /// <summary>Maps the gRPC service, the feeds' server-sent events, the caption page and the try-it page.</summary>
    /// <returns>A builder for conventions, such as authorization, that apply to all of them.</returns>
    /// <exception cref="OptionsValidationException">A setting is out of range, or there is no default model.</exception>
    public static IEndpointConventionBuilder MapStreamingParser(this IEndpointRouteBuilder endpoints)
    {
        ArgumentNullException.ThrowIfNull(endpoints);

        // Loaded now, so that a bad model stops the start rather than the first caller.
        _ = endpoints.ServiceProvider.GetService<ModelCatalog>()
            ?? throw new InvalidOperationException($"Call {nameof(AddStreamingParser)}() on the services before {nameof(MapStreamingParser)}().");
        var group = endpoints.MapGroup("");
        group.MapGrpcService<ParserGrpcService>();
        group.MapGet("/feeds/{feed}/events", HttpRefusals.Answering(FeedEvents.StreamAsync));
        group.MapPost("/clean", HttpRefusals.Answering(CleanEndpoint.CleanAsync));
        PageFiles.Map(group);
        return group;
    }

    private static void IsolateStreams(KestrelServerLimits limits)
    {
        // Kestrel answers one slow response by aborting its whole connection. IdleTimeout ends only the call.
        limits.MinResponseDataRate = null;

        // Streams share the connection's window, so it must outlast all of theirs.
        limits.Http2.InitialStreamWindowSize = StreamWindowBytes;
        limits.Http2.InitialConnectionWindowSize = (int)Math.Min(int.MaxValue, 2L * StreamWindowBytes * limits.Http2.MaxStreamsPerConnection);
        limits.Http2.KeepAlivePingDelay = TimeSpan.FromSeconds(30);
    }
}
