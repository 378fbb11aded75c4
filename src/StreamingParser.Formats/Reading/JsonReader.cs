using StreamingParser.Formats.Reading.Vendors;

namespace StreamingParser.Formats.Reading;

/// <summary>Hands each JSON object of the input to the reader of its shape. The first one settles the vendor.</summary>
internal sealed class JsonReader
{
    private const int MaxWrappers = 3;

    // What loggers, SDKs and job queues put around a result.
    private static readonly string[] Wrappers = ["payload", "response", "TranscriptEvent", "transcript", "result", "data", "output", "message"];

    // The vaguer a shape, the later it comes.
    private readonly List<JsonShape> shapes =
    [
        new RecogniserLog(), new Deepgram(), new DeepgramStream(), new Amazon(), new AmazonStream(), new Speechmatics(),
        new SpeechmaticsStream(), new SpeechmaticsLegacy(), new Google(), new Azure(), new VoskTranscriber(), new RevAI(),
        new AssemblyAIStream(), new AssemblyAI(), new WhisperCpp(), new Vosk(), new Whisper(),
    ];

    private InputFormat format;
    private bool anyMatched;

    private JsonReader(InputFormat format) => this.format = format == InputFormat.WhisperX ? InputFormat.Whisper : format;

    private string Unknown => format is InputFormat.Auto or InputFormat.Json
        ? "This JSON is not a transcript in a known format."
        : $"This JSON is not in the format '{InputFormats.NameOf(format)}'.";

    public static IEnumerable<TranscriptEntry> Read(TextSource source, InputFormat format)
    {
        var (splitter, reader) = (new JsonSplitter(source), new JsonReader(format));
        while (splitter.Next() is { } document)
        {
            List<TranscriptEntry> entries;
            using (document)
            {
                try
                {
                    entries = reader.Read(new Json(document.RootElement));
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

        if (!reader.anyMatched && splitter.HasBegun)
        {
            throw TextSource.Error(splitter.Line, reader.Unknown);
        }
    }

    private static IEnumerable<Json> Layers(Json value, int depth = 0) => depth == MaxWrappers
        ? [value]
        : Wrappers.Select(name => value[name]).Where(inner => inner.IsObject).SelectMany(inner => Layers(inner, depth + 1)).Prepend(value);

    private static Json Kind(Json value) => value["message_type"] | value["event"] | (value["message"].IsText ? value["message"] : value["type"]);

    private static void RefuseFailure(Json value)
    {
        var reason = value["error"]["message"] | value["error"] | value["err_msg"] | value["failure_detail"];
        if (reason is { IsText: true, Text.Length: > 0 } || Kind(value).Is("error"))
        {
            var text = (reason | value["reason"] | value["description"]) is { IsText: true } told ? told.RequiredText : "no reason given";
            throw new FormatException($"The recogniser reported an error: {text[..Math.Min(text.Length, 200)].TrimEnd('.')}.");
        }
    }

    private List<TranscriptEntry> Read(Json root)
    {
        var isEvent = false;
        foreach (var value in Layers(root))
        {
            var shape = shapes.Find(shape => (format is InputFormat.Auto or InputFormat.Json || shape.Format == format) && shape.Matches(value));
            if (shape is not null)
            {
                (format, anyMatched) = (shape.Format, true);
                return [.. shape.Read(value)];
            }

            RefuseFailure(value);
            isEvent |= Kind(value).IsText || value["request_id"].Exists || value["eof"].Exists || value["speechEventType"].Exists;
        }

        // A log also holds events without words: a session began, audio was received.
        return isEvent ? [] : throw new FormatException(Unknown);
    }
}
