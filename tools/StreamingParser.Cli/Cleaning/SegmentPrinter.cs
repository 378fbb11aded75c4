using StreamingParser.Cli.Running;
using StreamingParser.Formats;

namespace StreamingParser.Cli.Cleaning;

/// <summary>Prints one input's segments. <c>clean</c> and <c>replay</c> share it, and so print the same.</summary>
internal sealed class SegmentPrinter(InputFile input, WriterOptions options, TextWriter output, StandardStreams streams)
{
    private readonly SegmentWriter writer = SegmentWriter.Create(output, options with { DocumentId = input.DocumentId });
    private bool warnedOfLanguage;
    private bool printed;

    public void Print(Segment segment)
    {
        WarnOfLanguage(segment);
        if (!printed && options.Format is OutputFormat.Srt or OutputFormat.Vtt && segment.Words.All(word => word.Word.Start is null))
        {
            Warn("The words have no times, so the cues' times are estimates from a speaking pace.");
        }

        printed = true;
        writer.Write(segment);
    }

    public void WarnOfLanguage(Segment segment)
    {
        if (segment.IsOtherLanguage && !warnedOfLanguage)
        {
            warnedOfLanguage = true;
            Warn("Some of this is not in the model's language, so nothing was removed there.");
        }
    }

    public void Complete()
    {
        writer.Complete();
        output.Flush();
    }

    /// <summary>After a failure: what was held goes out, but an input that gave nothing does not pass for an empty one.</summary>
    public void Salvage()
    {
        if (printed)
        {
            Complete();
        }
    }

    private void Warn(string message) => streams.Report($"{input.Name}: warning: {message}");
}
