using System.Globalization;
using System.Text.RegularExpressions;

namespace StreamingParser.Formats.Writing.Captions;

internal sealed partial class SrtWriter(TextWriter output, WriterOptions options) : CaptionWriter(options.Captions)
{
    private long count;

    protected override bool NamesInText => options.ShowSpeakers;

    // SRT has no escapes. An invisible word joiner, U+2060, keeps players from taking speech for markup.
    protected override void WriteCue(Caption cue)
    {
        var text = Markup().Replace(string.Join('\n', cue.Lines.Select(line => line.Text)), "$0\u2060");
        output.Write(string.Create(CultureInfo.InvariantCulture, $"{++count}\n{Clock(cue.Start, ',')} --> {Clock(cue.End, ',')}\n{text}\n\n"));
    }

    [GeneratedRegex(@"<(?=[^>]*>)|--(?=>)|&(?=#?\w+;)|\{(?=\\|\w:)|\\(?=[Nnh])")]
    private static partial Regex Markup();
}
