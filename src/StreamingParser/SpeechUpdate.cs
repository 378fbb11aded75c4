namespace StreamingParser;

/// <summary>One message from a recogniser. Its parts apply in order: the words, the silence, the end of the turn.</summary>
public sealed class SpeechUpdate
{
    /// <summary>An update that only ends the turn.</summary>
    public static SpeechUpdate EndOfTurn { get; } = new() { EndsTurn = true };

    /// <summary>
    /// Words that replace every word since the last final update. An empty list withdraws those words;
    /// <see langword="null"/> leaves them as they are.
    /// </summary>
    public IReadOnlyList<Word>? Words { get; init; }

    /// <summary>Whether the recogniser may still revise <see cref="Words"/>.</summary>
    public bool IsPartial { get; init; }

    /// <summary>
    /// A promise that no further word starts before this many seconds of audio. It lets a pause end a segment
    /// without waiting for the next word, and gives the segments that waiting would have given. A sender that makes
    /// this promise once keeps the stream's time from then on: no clock is used.
    /// </summary>
    public double? SilentUntil { get; init; }

    /// <summary>Whether every final word so far should now go out in a segment.</summary>
    public bool EndsTurn { get; init; }

    /// <summary>Words that will not change.</summary>
    public static SpeechUpdate Final(params IReadOnlyList<Word> words) => new() { Words = words };

    /// <summary>The recogniser's current guess at everything since its last final words.</summary>
    public static SpeechUpdate Partial(params IReadOnlyList<Word> words) => new() { Words = words, IsPartial = true };
}
