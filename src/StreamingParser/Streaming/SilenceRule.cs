namespace StreamingParser.Streaming;

/// <summary>Says when a speaker has stopped, so that their last words need not wait for more.</summary>
internal sealed class SilenceRule(ParseOptions options)
{
    // Log-odds that the segment has ended, judged without knowing of the pause. People go on after most complete sentences, so many
    // of those score below even odds; words that cannot end one score lower still.
    private const float LikelyEnded = 0;
    private const float LooksComplete = -3.5f;

    // Without word times, another speaker's words measure the silence: about the two pauses at speaking pace, and a little more,
    // so that a listener's "oh yeah right" cuts nothing.
    private const int ShortPauseWords = 5;
    private const int LongPauseWords = 12;

    /// <summary>The time in the audio at which a lane's silence is long enough, if that is by <paramref name="now"/>.</summary>
    public double? DueBy(SpeakerLane lane, double now)
    {
        // Judging completeness takes time, and most words follow at once.
        if ((lane.LastWord.End ?? lane.LastWord.Start) is not { } end || now < end + options.ShortPause.TotalSeconds)
        {
            return null;
        }

        double due = end + PauseFor(lane).TotalSeconds;
        return due <= now ? due : null;
    }

    public static bool IsTalkedPast(SpeakerLane lane, long nextIndex) =>
        !IsTimed(lane) && nextIndex - lane.LastIndex > ShortPauseWords && (nextIndex - lane.LastIndex > LongPauseWords || lane.CompleteOdds > LikelyEnded);

    /// <summary>
    /// The host's time at which a lane's silence is long enough. Timed words arrive in bursts, so for them the clock is only a
    /// last resort.
    /// </summary>
    public TimeSpan DueOnClock(SpeakerLane lane) => lane.HeardAt + (IsTimed(lane) ? options.LongPause : PauseFor(lane));

    private static bool IsTimed(SpeakerLane lane) => lane.LastWord is { Start: not null } or { End: not null };

    // With word times the model sees the pause along with the next words, and in doubtful cases that is worth a little waiting.
    private TimeSpan PauseFor(SpeakerLane lane) => lane.CompleteOdds switch
    {
        <= LooksComplete => options.LongPause,
        <= LikelyEnded when IsTimed(lane) => (options.ShortPause + options.LongPause) / 2,
        _ => options.ShortPause,
    };
}
