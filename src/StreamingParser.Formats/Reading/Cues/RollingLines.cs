namespace StreamingParser.Formats.Reading.Cues;

/// <summary>Drops the line that each of YouTube's cues repeats from the one before. In other files a repeat was spoken.</summary>
internal sealed class RollingLines
{
    // Between two cues, YouTube shows the finished line alone for 10 ms.
    private const double Flash = 0.05;

    private bool rolls;
    private string? shown;

    /// <param name="cues">The whole file, or nothing when it is live.</param>
    public RollingLines(List<Cue> cues)
    {
        var repeats = cues.Zip(cues.Skip(1)).Count(pair => pair.Second.Lines.Count > 1 && Repeats(pair.Second, LastLine(pair.First)));
        rolls = repeats >= 2 && 2 * repeats > cues.Count(cue => cue.Lines.Count > 1);
    }

    public Cue WithoutRepeat(Cue cue)
    {
        var repeats = Repeats(cue, shown);
        var isFlash = cue.End - cue.Start <= Flash;
        rolls |= (repeats && isFlash) || cue.Lines.Exists(line => line.Contains("><c>", StringComparison.Ordinal));
        shown = LastLine(cue);

        // A line with times of its own is new, and so is one under an empty line.
        var isNew = cue.Lines.Count == 1 && !isFlash && (cue.BeginsBlank || cue.Lines[0].Contains("><c", StringComparison.Ordinal));
        return rolls && repeats && !isNew ? cue with { Lines = cue.Lines[1..] } : cue;
    }

    private static string? LastLine(Cue cue) => cue.Lines.Count > 0 ? Key(cue.Lines[^1]) : null;

    private static bool Repeats(Cue cue, string? shown) => cue.Lines.Count > 0 && Key(cue.Lines[0]) == shown;

    private static string Key(string line) => Alignment.Letters(CueText.Plain(line));
}
