using StreamingParser.Formats.Reading.Vendors;

namespace StreamingParser.Formats.Reading;

/// <summary>Hands each JSON object of the input to the reader of its shape.</summary>
internal static class JsonReader
{
    public static IEnumerable<TranscriptEntry> Read(TextSource source, InputFormat format)
    {
        var splitter = new JsonSplitter(source);
        var shape = new RecogniserLog();
        while (splitter.Next() is { } document)
        {
            List<TranscriptEntry> entries;
            using (document)
            {
                var value = new Json(document.RootElement);
                try
                {
                    entries = shape.Matches(value) ? [.. shape.Read(value)] : throw new FormatException($"This is not {InputFormats.NameOf(format)} of a known shape.");
                }
                catch (FormatException error)
                {
                    throw TextSource.Error(splitter.Line, error.Message);
                }
            }

            foreach (var entry in entries)
            {
                yield return entry;
            }
        }
    }
}
