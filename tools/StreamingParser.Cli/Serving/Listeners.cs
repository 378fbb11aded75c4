using System.Net;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using StreamingParser.Cli.Running;
using StreamingParser.Server;

namespace StreamingParser.Cli.Serving;

/// <summary><c>serve</c>'s two ports. Without TLS a port speaks HTTP/2 or HTTP/1.1, not both, so gRPC and browsers each have one.</summary>
internal sealed class Listeners(ServeSettings settings, int httpPort)
{
    public const string CertificateSection = "Kestrel:Certificates:Default";

    private ListenOptions? grpc;
    private ListenOptions? http;
    private bool usesTls;

    /// <summary>Known once the server has started.</summary>
    public string GrpcAddress => AddressOf(grpc);

    public string HttpAddress => AddressOf(http);

    public void Open(KestrelServerOptions kestrel, IConfiguration configuration)
    {
        // This runs for the endpoints of a configuration file too.
        var hasKeys = kestrel.ApplicationServices.GetRequiredService<IOptions<StreamingParserOptions>>().Value.ApiKeys.Count > 0;
        kestrel.ConfigureEndpointDefaults(port =>
        {
            if (!hasKeys && !settings.AllowAnonymous && port.IPEndPoint is { } endPoint && !IPAddress.IsLoopback(endPoint.Address))
            {
                throw CommandException.Usage($"Listening on {endPoint.Address} lets other machines in. Give --api-key, or --allow-anonymous to do without.");
            }
        });
        kestrel.AddServerHeader = false;

        // A proxy may say "https" on a plain HTTP/2 connection, as HAProxy does, and Kestrel would reset the call.
        kestrel.AllowAlternateSchemes = true;
        kestrel.Configure(configuration.GetSection("Kestrel"));
        usesTls = configuration.GetSection(CertificateSection).Exists();
        grpc = Listen(kestrel, settings.Port, HttpProtocols.Http2);
        http = Listen(kestrel, httpPort, usesTls ? HttpProtocols.Http1AndHttp2 : HttpProtocols.Http1);
    }

    private ListenOptions? Listen(KestrelServerOptions kestrel, int port, HttpProtocols protocols)
    {
        ListenOptions? opened = null;
        if (settings.Host != "localhost")
        {
            kestrel.Listen(IPAddress.Parse(settings.Host), port, Configure);
        }
        else if (port == 0)
        {
            kestrel.Listen(IPAddress.Loopback, port, Configure);
        }
        else
        {
            kestrel.ListenLocalhost(port, Configure);
        }

        return opened;

        void Configure(ListenOptions options)
        {
            options.Protocols = protocols;
            opened = usesTls ? options.UseHttps() : options;
        }
    }

    private string AddressOf(ListenOptions? port) => $"{(usesTls ? "https" : "http")}://{port?.IPEndPoint}";
}
