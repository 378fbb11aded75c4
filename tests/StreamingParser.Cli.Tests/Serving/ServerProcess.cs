using System.Globalization;
using System.Text.RegularExpressions;
using StreamingParser.Server.Tests.Support;

namespace StreamingParser.Cli.Tests.Serving;

/// <summary><c>streaming-parser serve</c> in a process of its own, on free loopback ports.</summary>
internal sealed class ServerProcess(ChildProcess process, Uri address, Uri httpAddress) : IAsyncDisposable
{
    public ChildProcess Process => process;

    public Uri Address => address;

    public HttpClient Http { get; } = new() { BaseAddress = httpAddress };

    public static async Task<ServerProcess> StartAsync(string[]? flags = null, Dictionary<string, string>? environment = null, int port = 0)
    {
        var tool = Path.Combine(AppContext.BaseDirectory, "streaming-parser.dll");
        var process = new ChildProcess(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [tool, "serve", "--port", $"{port}", "--http-port", "0", .. flags ?? []], environment);
        return new(process, await ReadAddressAsync(), await ReadAddressAsync());

        async Task<Uri> ReadAddressAsync() => new((await process.ReadLineAsync()).Split("  ")[1]);
    }

    /// <summary>The sum of a metric's series.</summary>
    public async Task<double> MetricAsync(string name) => Regex.Matches(await Http.GetStringAsync("metrics"), $@"^streamingparser_{name}(?:\{{.*\}})? (\S+)", RegexOptions.Multiline)
        .Sum(series => double.Parse(series.Groups[1].Value, CultureInfo.InvariantCulture));

    public ValueTask DisposeAsync()
    {
        Http.Dispose();
        return process.DisposeAsync();
    }
}
