using System.Security.Cryptography;
using System.Text;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Options;
using StreamingParser.Grpc.Wire;

namespace StreamingParser.Server.Hosting;

/// <summary>Checks callers' keys. Digests are compared, all of them, so the time taken tells nothing of a key or its length.</summary>
internal sealed class ApiKeys(IOptions<StreamingParserOptions> options)
{
    private readonly byte[][] _full = [.. options.Value.ApiKeys.Select(Digest)];
    private readonly byte[][] _viewers = [.. options.Value.ViewerKeys.Select(Digest)];

    /// <exception cref="Refusal">The caller may not parse.</exception>
    public void RequireFull(HttpRequest request) => Require(BearerOf(request), viewerWillDo: false);

    /// <summary>The key may also be in the query, because a browser's EventSource cannot set a header.</summary>
    /// <exception cref="Refusal">The caller may not watch.</exception>
    public void RequireViewer(HttpRequest request) => Require(BearerOf(request) ?? request.Query["key"], viewerWillDo: true);

    private static string? BearerOf(HttpRequest request) =>
        request.Headers.Authorization is [{ } header] && header.StartsWith(Headers.BearerPrefix, StringComparison.OrdinalIgnoreCase)
            ? header[Headers.BearerPrefix.Length..].Trim()
            : null;

    private static byte[] Digest(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));

    private static bool IsAmong(byte[] digest, byte[][] known) =>
        known.Aggregate(false, (found, one) => found | CryptographicOperations.FixedTimeEquals(digest, one));

    private void Require(string? key, bool viewerWillDo)
    {
        if (_full.Length == 0)
        {
            return;
        }

        if (string.IsNullOrEmpty(key))
        {
            throw new Refusal(StatusCode.Unauthenticated, "This server needs an API key, as 'authorization: Bearer KEY'.");
        }

        byte[] digest = Digest(key);
        switch (IsAmong(digest, _full), IsAmong(digest, _viewers))
        {
            case (false, false):
                throw new Refusal(StatusCode.Unauthenticated, "The API key is not valid.");
            case (false, true) when !viewerWillDo:
                throw new Refusal(StatusCode.PermissionDenied, "This key only allows watching feeds.");
        }
    }
}
