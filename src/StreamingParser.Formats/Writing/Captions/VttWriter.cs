using System.Text;

namespace StreamingParser.Formats.Writing.Captions;

internal sealed class VttWriter(TextWriter output, WriterOptions options) : CaptionWriter(options.Captions)
{
    private bool hasHeader;

    protected override bool NamesInText => false;

    protected override void WriteCue(Caption cue)
    {
        WriteHeader();
        var text = new StringBuilder($"{Clock(cue.Start, '.')} --> {Clock(cue.End, '.')}\n");
        foreach (var (i, (speaker, line)) in cue.Lines.Index())
        {
            var hasVoice = options.ShowSpeakers && speaker.Length > 0;
            var opens = hasVoice && (i == 0 || cue.Lines[i - 1].Speaker != speaker);
            var closes = hasVoice && (i == cue.Lines.Count - 1 || cue.Lines[i + 1].Speaker != speaker);

            // A name that ends in "--" would make an arrow with the tag's own bracket.
            text.Append(opens ? $"<v {Escaped(speaker)}{(speaker[^1] == '-' ? " " : "")}>" : "").Append(Escaped(line)).Append(closes ? "</v>\n" : "\n");
        }

        output.Write(text.Append('\n'));
    }

    private protected override void WriteEnd()
    {
        WriteHeader();
        base.WriteEnd();
    }

    // Some players obey SubStation's "{\an8}" in WebVTT too, so a word joiner goes into that.
    private static string Escaped(string text) =>
        new StringBuilder(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace(@"{\", "{\u2060\\").ToString();

    private void WriteHeader()
    {
        output.Write(hasHeader ? "" : "WEBVTT\n\n");
        hasHeader = true;
    }
}
