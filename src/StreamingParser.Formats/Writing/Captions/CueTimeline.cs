namespace StreamingParser.Formats.Writing.Captions;

/// <summary>Moves cues from the times of their words to times that do not overlap and last long enough. It holds one cue back.</summary>
internal sealed class CueTimeline(CaptionOptions options, Action<Caption> write)
{
    // How many milliseconds a cue may keep the next one waiting while its own words are still being spoken.
    private const long MaxLag = 1500;

    private readonly long shortest = (long)Math.Ceiling(options.MinDuration.TotalMilliseconds);
    private readonly long longest = (long)options.MaxDuration.TotalMilliseconds;
    private Caption? held;

    public void Add(Caption next)
    {
        if (held is null)
        {
            held = next;
        }
        else if (next.Start < held.Start + shortest && next.End - held.Start <= longest && Joined(held.Lines, next.Lines) is { } lines)
        {
            held = new(held.Start, Math.Max(held.End, next.End), lines);
        }
        else
        {
            // One speaker's words overlap only by a recogniser's rounding.
            var lag = held.Lines[^1].Speaker == next.Lines[0].Speaker ? 0 : MaxLag;
            var end = Write(held with { End = Math.Min(held.End, next.Start + lag) });
            held = next with { Start = Math.Max(next.Start, end) };
        }
    }

    public void Complete()
    {
        if (held is not null)
        {
            Write(held);
            held = null;
        }
    }

    private long Write(Caption cue)
    {
        var end = cue.Start + Math.Max(shortest, Math.Min(longest, cue.End - cue.Start));
        write(cue with { End = end });
        return end;
    }

    // A cue with too little time shares the next one's, so that a run of short replies does not fall behind the speech.
    private Caption.Line[]? Joined(IReadOnlyList<Caption.Line> first, IReadOnlyList<Caption.Line> second)
    {
        var (last, next) = (first[^1], second[0]);
        Caption.Line[] lines = last.Speaker == next.Speaker && last.Text.Length + 1 + next.Text.Length <= options.LineWidth
            ? [.. first.SkipLast(1), last with { Text = $"{last.Text} {next.Text}" }, .. second.Skip(1)]
            : [.. first, .. second];
        return lines.Length <= options.MaxLines ? lines : null;
    }
}
