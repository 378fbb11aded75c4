using System.Text.Json;
using StreamingParser.Cli.Tests.Support;

namespace StreamingParser.Cli.Tests.Cleaning;

public sealed class CleanTests : IDisposable
{
    private readonly CommandLine tool = new();

    public void Dispose() => tool.Dispose();

    [Fact]
    public async Task A_filler_is_removed() =>
        Assert.Equal("The bus was late.\n", await tool.OutputAsync("clean", tool.Save("a.txt", "The bus was um late.")));

    [Fact]
    public async Task Verbatim_output_has_every_word_once()
    {
        var output = await tool.OutputAsync("clean", "--verbatim", "--no-formatting", CommandLine.Sample("speech.txt"));
        Assert.Equal(File.ReadAllText(CommandLine.Sample("speech.txt")).ReplaceLineEndings(" "), output.ReplaceLineEndings(" "));
    }

    [Fact]
    public async Task Speakers_are_named_unless_that_is_turned_off()
    {
        var call = tool.Save("call.ctm", "call A 0.0 0.3 Hello.\ncall B 1.0 0.3 Goodbye.\n");
        Assert.Equal("A: Hello.\nB: Goodbye.\n", await tool.OutputAsync("clean", call));
        Assert.Equal("Hello.\nGoodbye.\n", await tool.OutputAsync("clean", "--no-speakers", call));
    }

    [Fact]
    public async Task Silence_on_a_pipe_sends_the_last_words_out()
    {
        var run = tool.RunAsync("clean", "--short-pause", "0.05", "--long-pause", "0.1");
        await tool.TypeAsync("we took the train\n");
        await tool.SeeAsync("took the train");
        await tool.TypeAsync("it was late");
        tool.CloseInput();
        Assert.Equal(2, (await run).Output.Count(c => c == '\n'));
    }

    [Fact]
    public async Task An_interruption_loses_no_word_that_was_read()
    {
        using var interrupt = new CancellationTokenSource();
        var run = tool.RunAsync(["clean", "--short-pause", "900", "--long-pause", "900", "--format", "jsonl"], interrupt.Token);
        await tool.TypeAsync("we took the train home and then the next morning we all went down to the beach and it was very cold there\n");
        await tool.SeeAsync("train");
        await interrupt.CancelAsync();
        var result = await run;
        Assert.Equal(130, result.ExitCode);
        Assert.Contains("\"there\"", result.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Files_keep_their_order_and_a_bad_one_loses_no_other()
    {
        string[] good = [.. Enumerable.Range(0, 12).Select(i => tool.Save($"{i}.txt", string.Concat(Enumerable.Repeat("we took the train home\n\n", i % 3 == 0 ? 300 : 1))))];
        var result = await tool.RunAsync(["clean", "--format", "jsonl", .. good[..5], tool.Save("bad.json", "{\"a\": "), tool.PathOf("missing.txt"), .. good[5..]]);
        var documents = result.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line).GetProperty("document").GetString()).ToList();
        Assert.Equal(Enumerable.Range(0, 12).Select(i => $"{i}"), documents.Where((name, i) => i == 0 || name != documents[i - 1]));
        Assert.Equal(1, result.ExitCode);
        Assert.Matches(@"bad\.json: line 1: .*\r?\n.*missing\.txt: There is no such file", result.Error);
    }

    [Fact]
    public async Task The_words_before_a_fault_are_printed()
    {
        var result = await tool.RunAsync("clean", tool.Save("log.jsonl", "{\"final\": true, \"text\": \"We took the train.\"}\n{\"final\": tr"));
        Assert.Equal((1, "We took the train.\n"), (result.ExitCode, result.Output));
    }

    [Fact]
    public async Task Another_language_is_left_whole_with_one_warning()
    {
        const string Speech = "wir treffen uns um acht uhr und er bringt die karten mit\n\nich glaube dass der zug heute nicht mehr kommt";
        var result = await tool.RunAsync("clean", "--no-formatting", tool.Save("de.txt", Speech));
        Assert.Equal(Speech.Split(['\n', ' '], StringSplitOptions.RemoveEmptyEntries), result.Output.Split(['\n', ' '], StringSplitOptions.RemoveEmptyEntries));
        Assert.Contains("not in the model's language", Assert.Single(result.Error.TrimEnd().Split('\n')), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Conllu_names_each_document_even_an_empty_one() => Assert.Equal(
        ["# newdoc id = sw1.a", "# newdoc id = empty"],
        (await tool.OutputAsync("clean", "--format", "conllu", tool.Save("sw1.a.txt", "hello"), tool.Save("empty.txt", ""))).Split('\n').Where(line => line.Contains("newdoc", StringComparison.Ordinal)));

    [Fact]
    public async Task A_sound_tag_reaches_the_captions()
    {
        var cues = tool.Save("a.srt", "1\n00:00:01,000 --> 00:00:03,000\n[upbeat music]\n\n2\n00:00:09,000 --> 00:00:11,000\nThe bus was late.\n");
        Assert.Equal(
            "WEBVTT\n\n00:00:01.000 --> 00:00:03.000\n[upbeat music]\n\n00:00:09.000 --> 00:00:11.000\nThe bus was late.\n\n",
            await tool.OutputAsync("clean", "--format", "vtt", cues));
    }

    [Fact]
    public async Task Captions_of_plain_text_warn_that_their_times_are_estimates() =>
        Assert.Contains("estimates", (await tool.RunAsync("clean", "--format", "srt", CommandLine.Sample("speech.txt"))).Error, StringComparison.Ordinal);
}
