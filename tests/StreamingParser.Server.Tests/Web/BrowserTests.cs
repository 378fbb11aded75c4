namespace StreamingParser.Server.Tests.Web;

public sealed class BrowserTests
{
    [SkippableFact]
    public async Task The_pages_work_in_Chromium()
    {
        var (node, chromium) = (OutsideTools.NodeWith("puppeteer-core"), OutsideTools.Program("chromium", "chromium-browser", "google-chrome"));
        await using var server = await TestServer.StartAsync(options => options.ApiKeys.Add("open+sesame"), hasRealClock: true);
        await using var script = new ChildProcess(node, ["--test-reporter=tap", OutsideTools.InRepository("tests/StreamingParser.Server.Tests/Web/pages.mjs")], new()
        {
            ["CHROMIUM"] = chromium,
            ["GRPC_ADDRESS"] = server.Address.Authority,
            ["HTTP_ADDRESS"] = $"{server.Http.BaseAddress}",
            ["API_KEY"] = "open+sesame",
        });
        Assert.Matches(@"# pass [1-9]\d*\s+# fail 0", await script.FinishAsync());
    }
}
