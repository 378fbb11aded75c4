using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using StreamingParser.Server.Hosting;

namespace StreamingParser.Server.Web;

/// <summary>Gives the service's refusals their HTTP form: the nearest status, and the message as plain text.</summary>
internal static class HttpRefusals
{
    public static RequestDelegate Answering(RequestDelegate handler) => async http =>
    {
        http.Response.Headers.XContentTypeOptions = "nosniff";
        http.Response.Headers.CacheControl = "no-store";
        try
        {
            await handler(http);
        }
        catch (Exception error) when (Refusal.StatusOf(error) is { } status)
        {
            if (http.Response.HasStarted || http.RequestAborted.IsCancellationRequested)
            {
                return;
            }

            http.RequestServices.GetRequiredService<ILogger<ParserGrpcService>>().Refused(http.TraceIdentifier, status.StatusCode, status.Detail);
            http.Response.StatusCode = HttpStatusOf(status.StatusCode);
            http.Response.Headers.WWWAuthenticate = status.StatusCode == StatusCode.Unauthenticated ? "Bearer" : null;
            http.Response.ContentType = "text/plain; charset=utf-8";
            await http.Response.WriteAsync(status.Detail + "\n");
        }
    };

    private static int HttpStatusOf(StatusCode code) => code switch
    {
        StatusCode.Unauthenticated => StatusCodes.Status401Unauthorized,
        StatusCode.PermissionDenied => StatusCodes.Status403Forbidden,
        StatusCode.OutOfRange => StatusCodes.Status413PayloadTooLarge,
        StatusCode.ResourceExhausted => StatusCodes.Status429TooManyRequests,
        StatusCode.Unavailable => StatusCodes.Status503ServiceUnavailable,
        _ => StatusCodes.Status400BadRequest,
    };
}
