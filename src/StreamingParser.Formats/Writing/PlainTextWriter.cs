namespace StreamingParser.Formats.Writing;

internal sealed class PlainTextWriter(TextWriter output, WriterOptions options) : SegmentWriter
{
    private protected override void WriteNext(Segment segment)
    {
        if (segment.Text.Length > 0)
        {
            output.Write(PrintableText.OneLine(options.ShowSpeakers && segment.Speaker.Length > 0 ? $"{segment.Speaker}: {segment.Text}" : segment.Text));
            output.Write('\n');
        }
    }
}
