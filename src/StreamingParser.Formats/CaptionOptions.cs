namespace StreamingParser.Formats;

/// <summary>The limits on a caption's cue.</summary>
public sealed record CaptionOptions
{
    /// <summary>The most characters in a line, from 10 to 200. A longer word stands whole, on a line of its own.</summary>
    public int LineWidth { get; init; } = 42;

    /// <summary>The most lines in a cue, from 1 to 4.</summary>
    public int MaxLines { get; init; } = 2;

    /// <summary>The least time for which a cue is shown: 5/6 s by default, and from 0.001 to 10 seconds.</summary>
    public TimeSpan MinDuration { get; init; } = TimeSpan.FromMilliseconds(834);

    /// <summary>The most time for which a cue is shown: from <see cref="MinDuration"/> to an hour.</summary>
    public TimeSpan MaxDuration { get; init; } = TimeSpan.FromSeconds(7);

    /// <summary>Checks that every setting is in range.</summary>
    /// <exception cref="ArgumentException">A setting is out of range; the message names it.</exception>
    public void Validate()
    {
        var fault = LineWidth is < 10 or > 200 ? $"The line width must be from 10 to 200 characters, not {LineWidth}."
            : MaxLines is < 1 or > 4 ? $"A cue must have from 1 to 4 lines, not {MaxLines}."
            : MinDuration.TotalSeconds is < 0.001 or > 10 ? "A cue's least duration must be from 0.001 to 10 seconds."
            : MaxDuration < MinDuration || MaxDuration.TotalHours > 1 ? "A cue's longest duration must be from its least duration to an hour."
            : null;
        if (fault is not null)
        {
            throw new ArgumentException(fault);
        }
    }
}
