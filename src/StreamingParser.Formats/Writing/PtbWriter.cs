namespace StreamingParser.Formats.Writing;

internal sealed class PtbWriter(TextWriter output, Func<Segment, string> treeOf) : SegmentWriter
{
    private protected override void WriteNext(Segment segment)
    {
        output.Write(PrintableText.OneLine(treeOf(segment)));
        output.Write('\n');
    }
}
