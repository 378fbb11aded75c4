namespace StreamingParser.Formats.Reading;

/// <summary>One shape of JSON object, and how to get its words. An instance reads one transcript, and may keep state.</summary>
internal abstract class JsonShape
{
    public abstract InputFormat Format { get; }

    protected Turns Turns { get; } = new();

    public abstract bool Matches(Json value);

    public abstract IEnumerable<TranscriptEntry> Read(Json value);
}
