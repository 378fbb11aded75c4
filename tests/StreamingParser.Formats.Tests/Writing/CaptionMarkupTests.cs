using System.Text.Json;
using System.Text.RegularExpressions;
using StreamingParser.Formats.Tests.Support;
using static StreamingParser.Formats.Tests.Support.Segments;

namespace StreamingParser.Formats.Tests.Writing;

/// <summary>Speech that looks like markup stays text, for other people's parsers as for ours.</summary>
public partial class CaptionMarkupTests
{
    private static readonly string[] Speech = ["a < b & c --> d", "<i>not italic</i> <unk> < b >", @"&amp; {\an8} C:\New", "00:09.000 --> 00:10.000", "[Music]"];

    private static readonly Segment[] Spoken = [.. Speech.Select((text, i) => Of(text, start: 5 * i))];

    [Theory]
    [InlineData(OutputFormat.Srt)]
    [InlineData(OutputFormat.Vtt)]
    public void Our_reader_gets_the_words_back(OutputFormat format) =>
        Assert.Equal(string.Join(' ', Speech), string.Join(' ', Transcripts.Words(Write(format, Spoken)).Select(word => word.Text)));

    [SkippableTheory]
    [InlineData(OutputFormat.Srt, "srt")]
    [InlineData(OutputFormat.Vtt, "webvtt")]
    public async Task Ffmpeg_reads_every_cue_as_text(OutputFormat format, string demuxer)
    {
        var converted = await Surroundings.RunAsync("ffmpeg", Write(format, Spoken), "-v", "warning", "-f", demuxer, "-i", "pipe:0", "-f", "ass", "pipe:1");
        var shown = Dialogue().Matches(converted).Select(line => AssEscape().Replace(line.Groups[1].Value.TrimEnd('\r'), ""));
        Assert.Equal(Speech.Select(text => AssEscape().Replace(text, "")), shown);
    }

    [SkippableFact]
    public async Task A_WebVtt_parser_finds_no_error()
    {
        Surroundings.Require(Directory.Exists(Path.Combine(Surroundings.Root, "node_modules", "webvtt-parser")), "webvtt-parser (npm ci)");
        const string Script = """
            const { WebVTTParser } = require('webvtt-parser');
            const parser = new WebVTTParser(require('webvtt-parser/html-entities.json'));
            const { cues, errors } = parser.parse(require('fs').readFileSync(0, 'utf8'));
            const text = node => node.type === 'text' ? node.value : node.children.map(text).join('');
            console.log(JSON.stringify([...errors.map(error => error.message), ...cues.map(cue => text(cue.tree))]));
            """;
        var file = Write(OutputFormat.Vtt, Spoken.Select(segment => segment with { Speaker = "<b>R&D --" }));
        var parsed = JsonSerializer.Deserialize<string[]>(await Surroundings.RunAsync("node", file, "-e", Script));
        Assert.Equal(Speech, parsed!.Select(text => text.Replace("\u2060", "", StringComparison.Ordinal)));
    }

    [GeneratedRegex(@"^Dialogue:(?:[^,]*,){9}(.*)$", RegexOptions.Multiline)]
    private static partial Regex Dialogue();

    // The word joiner is invisible, and ffmpeg puts a backslash before a brace.
    [GeneratedRegex(@"[\u2060\\]")]
    private static partial Regex AssEscape();
}
