using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using StreamingParser.Formats;
using StreamingParser.Grpc.Wire;
using StreamingParser.Server.Hosting;

namespace StreamingParser.Server.Web;

/// <summary>Parses a short plain text in one request, for the try-it page: a browser cannot stream to gRPC.</summary>
internal static class CleanEndpoint
{
    private const int MaxBytes = 100_000;

    public static async Task CleanAsync(HttpContext http)
    {
        var services = http.RequestServices;
        services.GetRequiredService<ApiKeys>().RequireFull(http.Request);
        using var pass = services.GetRequiredService<Admission>().Streams.Enter();
        byte[] body = new byte[Math.Min(http.Request.ContentLength ?? MaxBytes, MaxBytes) + 1];
        int length = await http.Request.Body.ReadAtLeastAsync(body, body.Length, throwOnEndOfStream: false, http.RequestAborted);
        if (length > MaxBytes)
        {
            throw new Refusal(StatusCode.OutOfRange, $"The text is too long; the limit is {MaxBytes} bytes. Use gRPC or the clean command for more.");
        }

        var stream = services.GetRequiredService<ModelCatalog>().Find("").OpenStream();
        var segments = new List<Segment>();
        try
        {
            foreach (var entry in TranscriptReader.Read(new MemoryStream(body, 0, length), InputFormat.Text))
            {
                http.RequestAborted.ThrowIfCancellationRequested();
                segments.AddRange(stream.Push(entry.Update));
            }
        }
        catch (InvalidDataException)
        {
            // The reader's own message may quote the text, and refusals are logged.
            throw new ArgumentException($"The body must be plain text, with no word longer than {Word.MaxLength} characters.");
        }

        segments.AddRange(stream.Complete());
        http.Response.ContentType = "application/json";
        await http.Response.WriteAsync($"{{ \"segments\": [ {string.Join(", ", segments.Select(segment => ProtoJson.Format(segment.ToMessage())))} ] }}\n");
    }
}
