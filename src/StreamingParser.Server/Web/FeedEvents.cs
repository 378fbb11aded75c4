using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using StreamingParser.Server.Feeds;
using V1 = StreamingParser.Grpc.V1;

namespace StreamingParser.Server.Web;

/// <summary>A feed as server-sent events. An event's id is the cursor, so a browser's EventSource resumes by itself.</summary>
internal sealed class FeedEvents(HttpResponse response) : IViewer
{
    public static Task StreamAsync(HttpContext http)
    {
        var query = http.Request.Query;
        var request = new V1.WatchRequest
        {
            Feed = (string)http.Request.RouteValues["feed"]!,
            Cursor = http.Request.Headers["Last-Event-ID"].FirstOrDefault() ?? query["cursor"].ToString(),
            InterimResults = query["interim_results"].FirstOrDefault() switch
            {
                null or "false" or "0" => false,
                "" or "true" or "1" => true,
                _ => throw new ArgumentException("interim_results must be true or false."),
            },
        };
        if (query.TryGetValue("recent_segments", out var recent))
        {
            request.RecentSegments = int.TryParse(recent, CultureInfo.InvariantCulture, out int count) ? count : throw new ArgumentException("recent_segments must be a whole number.");
        }

        return http.RequestServices.GetRequiredService<FeedWatcher>().RunAsync(http, request, new FeedEvents(http.Response));
    }

    public Task AcceptAsync(string cursor)
    {
        response.ContentType = "text/event-stream";

        // Asks nginx not to hold the events back.
        response.Headers["X-Accel-Buffering"] = "no";
        return response.WriteAsync($"retry: 1000\nid: {cursor}\n\n");
    }

    public Task SendAsync(V1.WatchResponse message) =>
        response.WriteAsync($"event: {(message.Segment is null ? "interim" : "segment")}\nid: {message.Cursor}\ndata: {ProtoJson.Format(message)}\n\n");

    public Task KeepAliveAsync(string cursor) => response.WriteAsync(": keep-alive\n\n");
}
