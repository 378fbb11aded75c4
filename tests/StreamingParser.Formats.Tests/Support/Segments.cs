using System.Globalization;

namespace StreamingParser.Formats.Tests.Support;

/// <summary>Builds segments without a model, and writes them.</summary>
internal static class Segments
{
    /// <summary>
    /// A word is <c>text</c> or <c>text/TAG/head/label</c>. A leading <c>~</c> removes it, <c>+</c> joins the tokens of one
    /// word, and <c>_</c> is a space.
    /// </summary>
    public static Segment Of(string sentence, double? start = 0, double secondsPerWord = 0.3, string speaker = "")
    {
        var (words, tokens) = (new List<SegmentWord>(), new List<Token>());
        foreach (var (i, item) in sentence.Split(' ').Index())
        {
            var parts = item.TrimStart('~').Replace('_', ' ').Split('+').Select(part => part.Split('/') is { Length: 4 } fields ? fields : [part, "NN", i == 0 ? "0" : "1", "dep"]).ToList();
            var (text, isRemoved) = (string.Concat(parts.Select(fields => fields[0])), item[0] == '~');
            words.Add(new()
            {
                Index = i,
                Word = new(text) { Start = start + (i * secondsPerWord), End = start + ((i + 1) * secondsPerWord), Speaker = speaker },
                Display = isRemoved ? "" : text,
                IsRemoved = isRemoved,
                Disfluency = isRemoved ? Disfluency.Filler : Disfluency.None,
            });
            tokens.AddRange(parts.Select(fields => new Token
            {
                Word = i,
                Text = fields[0].TrimEnd('.', ',', '?'),
                Tag = fields[1],
                Head = int.Parse(fields[2], CultureInfo.InvariantCulture),
                Label = fields[3],
            }));
        }

        return new() { Text = string.Join(' ', words.Where(word => !word.IsRemoved).Select(word => word.Display)), Words = words, Tokens = tokens, Speaker = speaker };
    }

    public static string Write(OutputFormat format, params IEnumerable<Segment> segments) => Write(new WriterOptions { Format = format }, segments);

    public static string Write(WriterOptions options, params IEnumerable<Segment> segments)
    {
        using var output = new StringWriter();
        var writer = SegmentWriter.Create(output, options);
        foreach (var segment in segments)
        {
            writer.Write(segment);
        }

        writer.Complete();
        return output.ToString();
    }

    public static List<(double Start, double End, string[] Lines)> Cues(CaptionOptions captions, params IEnumerable<Segment> segments) =>
    [
        .. Write(new WriterOptions { Format = OutputFormat.Srt, Captions = captions }, segments)
            .Split("\n\n", StringSplitOptions.RemoveEmptyEntries)
            .Select(cue => cue.Split('\n'))
            .Select(lines => (Seconds(lines[1][..12]), Seconds(lines[1][^12..]), lines[2..])),
    ];

    private static double Seconds(string clock) => TimeSpan.ParseExact(clock, @"hh\:mm\:ss\,fff", CultureInfo.InvariantCulture).TotalSeconds;
}
