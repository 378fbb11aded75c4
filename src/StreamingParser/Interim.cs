namespace StreamingParser;

/// <summary>
/// The best reading of a speaker's words since their last segment, partial words included. It replaces that speaker's
/// previous interim; so does a segment.
/// </summary>
public sealed record Interim : ParseEvent
{
    /// <summary>
    /// How many leading characters of the text are whole words that are unlikely to change. Only a segment is certain.
    /// </summary>
    public int StableLength { get; init; }
}
