using StreamingParser.Cli.Running;
using StreamingParser.Formats;

namespace StreamingParser.Cli.Cleaning;

/// <summary>Prints one input's segments. <c>clean</c> and <c>replay</c> share it, and so print the same.</summary>
internal sealed class SegmentPrinter(InputFile input, WriterOptions options, TextWriter output, StandardStreams streams)
{
    private readonly SegmentWriter writer = SegmentWriter.Create(output, options with { DocumentId = input.DocumentId });
    private bool warned;

    public void Print(Segment segment)
    {
        if (segment.IsOtherLanguage && !warned)
        {
            warned = true;
            streams.Report($"{input.Name}: warning: Some of this is not in the model's language, so nothing was removed there.");
        }

        writer.Write(segment);
    }

    public void Complete()
    {
        writer.Complete();
        output.Flush();
    }
}
