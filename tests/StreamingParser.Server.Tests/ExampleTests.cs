using StreamingParser.Models.English;

namespace StreamingParser.Server.Tests;

public sealed class ExampleTests
{
    [SkippableFact]
    public async Task The_Python_client_prints_segments_as_they_come()
    {
        string python = await OutsideTools.PythonWithAsync("grpc, grpc_tools");
        var stubs = Directory.CreateTempSubdirectory();
        try
        {
            await using var protoc = new ChildProcess(
                python, ["-m", "grpc_tools.protoc", "-I", OutsideTools.InRepository("protos"), $"--python_out={stubs}", $"--grpc_python_out={stubs}", "streamingparser/v1/parser.proto"]);
            await protoc.FinishAsync();
            await CheckAsync(python, "examples/python/client.py", new() { ["PYTHONPATH"] = stubs.FullName, ["PYTHONUTF8"] = "1" });
        }
        finally
        {
            stubs.Delete(recursive: true);
        }
    }

    [SkippableFact]
    public Task The_Node_client_prints_segments_as_they_come() => CheckAsync(OutsideTools.NodeWith("@grpc/grpc-js"), "examples/node/client.mjs", []);

    private static async Task CheckAsync(string interpreter, string script, Dictionary<string, string> environment)
    {
        await using var server = await TestServer.StartAsync(options => options.ApiKeys.Add("sesame"));
        string[] arguments = [OutsideTools.InRepository(script), server.Address.Authority];
        environment["no_proxy"] = server.Address.Host;
        await using var refused = new ChildProcess(interpreter, arguments, environment);
        await using var client = new ChildProcess(interpreter, arguments, new(environment) { ["STREAMINGPARSER_API_KEY"] = "sesame" });
        var stream = EnglishModels.Default.OpenStream();

        await client.Input.WriteAsync("café\n\n");
        Assert.Equal(stream.Push(new() { Words = Speech.Words("café"), EndsTurn = true }).Single().Text, await client.ReadLineAsync());
        await client.Input.WriteLineAsync(Speech.Sample);

        Segment[] rest = [.. stream.Push(SpeechUpdate.Final(Speech.Words(Speech.Sample))), .. stream.Complete()];
        Assert.Equal(rest.Select(segment => segment.Text).Where(text => text.Length > 0), (await client.FinishAsync()).TrimEnd().Split('\n'));
        Assert.Equal(1, await refused.ExitAsync());
        Assert.StartsWith("UNAUTHENTICATED", await refused.Errors, StringComparison.Ordinal);
    }
}
