namespace StreamingParser.Formats;

/// <summary>One step of a transcript.</summary>
/// <param name="Update">What to give to a <see cref="ParseStream"/>.</param>
public readonly record struct TranscriptEntry(SpeechUpdate Update)
{
    /// <summary>When the recogniser sent it, in seconds from the start of the audio, if the transcript is a log that tells.</summary>
    public double? Arrival { get; init; }
}
