using System.Text.RegularExpressions;
using StreamingParser.Cli.Tests.Support;

namespace StreamingParser.Cli.Tests;

public sealed partial class ReadmeTests : IDisposable
{
    private static readonly string Readme = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "README.md"));

    private readonly CommandLine _tool = new();

    public static TheoryData<string> CleanCommands => [.. CleanCommand().Matches(Readme).Select(match => match.Groups[1].Value.Trim())];

    public void Dispose() => _tool.Dispose();

    [Fact]
    public async Task The_first_command_turns_the_before_into_the_after()
    {
        string[] blocks = [.. TextBlock().Matches(Readme).Select(match => match.Groups[1].Value)];

        Assert.Equal(blocks[1], await _tool.OutputAsync("replay", CommandLine.Sample("speech.txt"), "--speed", "max"));
        Assert.Equal(blocks[1], await _tool.OutputAsync("clean", _tool.Save("before.txt", blocks[0])));
    }

    [Theory]
    [MemberData(nameof(CleanCommands))]
    public async Task Each_clean_command_runs_as_written(string command) =>
        Assert.NotEmpty(await _tool.OutputAsync([.. command.Split(' ').Select(arg => arg.Split('/') is ["samples", var name] ? CommandLine.Sample(name) : arg)]));

    [GeneratedRegex("```text\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex TextBlock();

    [GeneratedRegex("^streaming-parser (clean [^#\n]*)", RegexOptions.Multiline)]
    private static partial Regex CleanCommand();
}
