namespace StreamingParser.Formats.Reading;

/// <summary>One shape of JSON object, and how to get its words. An instance reads one transcript, and may keep state.</summary>
internal abstract class JsonShape
{
    public abstract InputFormat Format { get; }

    protected Turns Turns { get; } = new();

    public abstract bool Matches(Json value);

    /// <exception cref="FormatException">A part of the object is missing or has the wrong type.</exception>
    public abstract IEnumerable<TranscriptEntry> Read(Json value);

    /// <summary>Who spoke. Give a channel only where the recording has several.</summary>
    protected static string Label(string? channel, string? speaker) =>
        channel is null ? speaker ?? "" : speaker is null ? $"Channel {channel}" : $"Channel {channel} {speaker}";

    /// <summary>Whether the items differ in a member, such as their channel.</summary>
    protected static bool Varies(IEnumerable<Json> items, string name) => items.Select(item => item[name].Text).OfType<string>().Distinct().Skip(1).Any();
}
