using StreamingParser.Cli.Serving;
using StreamingParser.Cli.Tests.Support;
using StreamingParser.Models.English;

namespace StreamingParser.Cli.Tests;

public sealed class SecondPassTests : IDisposable
{
    private readonly CommandLine tool = new();

    public void Dispose() => tool.Dispose();

    [Fact]
    public async Task A_refiner_of_ones_own_gives_the_same_here_and_through_a_server()
    {
        const string Sentence = "1\twe\t_\t_\tPRP\t_\t2\tdep\t_\tDisfl=Repair\n2\twe\t_\t_\tPRP\t_\t3\tnsubj\t_\t_\n3\tleft\t_\t_\tVBD\t_\t0\troot\t_\t_\n\n";
        string corpus = tool.Save("corpus.conllu", "# layers = segments disfluency tags dependencies\n" + string.Concat(Enumerable.Repeat(Sentence, 50)));
        string model = tool.PathOf("refine.spm"), speech = tool.Save("speech.txt", "we we left");
        Assert.Equal(0, (await tool.RunAsync("train", "--system", "bct", "--set", "features=all", corpus, "-o", model)).ExitCode);

        string refined = await tool.OutputAsync("clean", speech, "--format", "jsonl", "--refine-model", model);

        Assert.Contains("\"repair_f\":100", await tool.OutputAsync("evaluate", corpus, "--model", model), StringComparison.Ordinal);

        // Two readers that agree are surer than one.
        Assert.NotEqual(await tool.OutputAsync("clean", speech, "--format", "jsonl"), refined);
        Assert.Equal(refined, await tool.OutputAsync("replay", speech, "--speed", "max", "--format", "jsonl", "--refine-model", model));
    }

    [Fact]
    public async Task A_server_names_the_passes_that_it_has_when_asked_for_another()
    {
        await using var server = await LoopbackServer.StartAsync(EnglishModels.Default, new Dictionary<string, SecondPass> { ["clinic"] = EnglishRefiners.Refiner }, CancellationToken.None);

        var result = await tool.RunAsync("replay", CommandLine.Sample("speech.txt"), "--speed", "max", "--refine", "--server", server.Address.ToString());

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("no second pass of that name. It has: clinic.", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Ptb_prints_a_tree_for_each_segment_from_clean_and_from_replay()
    {
        string speech = CommandLine.Sample("speech.txt");

        string trees = await tool.OutputAsync("clean", speech, "--format", "ptb");

        Assert.Equal((await tool.OutputAsync("clean", speech, "--format", "jsonl")).Count('\n'), trees.Count('\n'));
        Assert.Contains("(EDITED (", trees, StringComparison.Ordinal);
        Assert.Equal(trees, await tool.OutputAsync("replay", speech, "--speed", "max", "--format", "ptb"));
    }

    [Theory]
    [InlineData("clean SPEECH --refine-model missing.spm", 1, "--refine-model: There is no file")]
    [InlineData("clean SPEECH --refine-model SPEECH", 1, "is not a StreamingParser model file")]
    [InlineData("clean SPEECH --ptb-model SPEECH", 2, "goes with --format ptb")]
    [InlineData("replay SPEECH --refine-model SPEECH --server localhost:1", 2, "Give --refine-model to 'serve'")]
    [InlineData("train SPEECH --system bct --set colour=red -o MODEL", 2, "features:")]
    [InlineData("train SPEECH --system bct --scorer linear -o MODEL", 2, "are for a live model")]
    public async Task A_mistake_is_explained(string line, int exitCode, string message)
    {
        var result = await tool.RunAsync([.. line.Split(' ').Select(part => part switch { "SPEECH" => CommandLine.Sample("speech.txt"), "MODEL" => tool.PathOf("model.spm"), _ => part })]);

        Assert.Equal(exitCode, result.ExitCode);
        Assert.Contains(message, result.Error, StringComparison.Ordinal);
    }
}
