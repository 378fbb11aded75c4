using StreamingParser.Cli.Tests.Support;
using StreamingParser.Models.English;

namespace StreamingParser.Cli.Tests;

public sealed class GrammarTests : IDisposable
{
    private const string Said = "We waited for long time. They have three child.";

    private readonly CommandLine tool = new();

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData("", "We waited for long time.\nThey have three child.\n")]
    [InlineData("--repair-grammar", "We waited for a long time.\nThey have three children.\n")]
    [InlineData("--repair-grammar --keep child", "We waited for a long time.\nThey have three child.\n")]
    [InlineData("--repair-grammar-confidence 0.99", "We waited for long time.\nThey have three children.\n")]
    public async Task Grammar_is_repaired_as_far_as_asked(string flags, string text) =>
        Assert.Equal(text, await tool.OutputAsync(["clean", tool.Save("speech.txt", Said), .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]));

    [Fact]
    public async Task Edits_and_their_times_come_through_a_server_unchanged()
    {
        string speech = tool.Save("speech.ctm", string.Concat(Said.Split(' ').Select((word, at) => $"call 1 {at / 4}.{at % 4 * 25:00} 0.2 {word}\n")));

        string local = await tool.OutputAsync("clean", speech, "--repair-grammar", "--format", "jsonl");

        Assert.Matches("""{"kind":"insertion","word":3,"text":"a","error":"determiner","confidence":0.9\d*,"start":0.7,"end":0.75}""", local);
        Assert.Equal(local, await tool.OutputAsync("replay", speech, "--speed", "max", "--repair-grammar", "--format", "jsonl"));
    }

    [Fact]
    public async Task Evaluate_compares_repairs_with_corrections()
    {
        tool.Save("dev.ref0", "We waited for a long time .\nThey have three young children .\n");
        string model = tool.PathOf("grammar.spm");
        await using (var file = File.Create(model))
        {
            await typeof(EnglishGrammar).Assembly.GetManifestResourceStream("grammar.spm")!.CopyToAsync(file);
        }

        string figures = await tool.OutputAsync("evaluate", tool.Save("dev.src", "We waited for long time .\nThey have three child .\n"), "--model", model);

        Assert.EndsWith("\"wer_source\":23.08,\"wer\":7.69,\"errors_mended\":66.67}\n", figures, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--repair-grammar-confidence 2", 2, "from 0 to 1")]
    [InlineData("--repair-grammar-arpa SPEECH", 1, "is not an ARPA file")]
    [InlineData("--repair-grammar-arpa missing.arpa", 1, "--repair-grammar-arpa: There is no file")]
    [InlineData("--repair-grammar-model SPEECH", 1, "is not a StreamingParser model file")]
    [InlineData("--repair-grammar-confidence 0.9 --server localhost:1", 2, "Give --repair-grammar-confidence to 'serve'")]
    public async Task A_mistake_is_explained(string flags, int exitCode, string message)
    {
        string speech = tool.Save("speech.txt", Said);

        var result = await tool.RunAsync(["replay", speech, .. flags.Split(' ').Select(flag => flag == "SPEECH" ? speech : flag)]);

        Assert.Equal(exitCode, result.ExitCode);
        Assert.Contains(message, result.Error, StringComparison.Ordinal);
    }
}
