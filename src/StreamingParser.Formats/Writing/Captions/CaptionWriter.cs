using System.Globalization;
using System.Text;

namespace StreamingParser.Formats.Writing.Captions;

/// <summary>Cuts segments into cues, and takes the cues of speakers who talk at once in the order of their times.</summary>
internal abstract class CaptionWriter : SegmentWriter
{
    // A name may stand on a line of its own, but should not end a cue.
    private const double AfterName = 5;

    // More segments than this wait only behind a word whose time is wrong.
    private const int MaxUnset = 64;

    private readonly CaptionOptions options;
    private readonly WordTimer timer;
    private readonly CueBreaker breaker;
    private readonly CueTimeline timeline;

    // What is left of each segment that is not yet wholly in cues, in the order of the segments.
    private readonly List<(string Speaker, List<CaptionWord> Words)> unset = [];
    private string lastSpeaker = "";

    protected CaptionWriter(CaptionOptions options) =>
        (this.options, timer, breaker, timeline) = (options, new(options.LineWidth), new(options), new(options, WriteCue));

    /// <summary>Whether a new speaker's name goes into the text, where it takes up room.</summary>
    protected abstract bool NamesInText { get; }

    protected static string Clock(long milliseconds, char point) => string.Create(
        CultureInfo.InvariantCulture, $"{milliseconds / 3_600_000:00}:{milliseconds / 60_000 % 60:00}:{milliseconds / 1000 % 60:00}{point}{milliseconds % 1000:000}");

    protected abstract void WriteCue(Caption cue);

    private protected sealed override void WriteNext(Segment segment)
    {
        if (timer.Words(segment) is [_, ..] words)
        {
            unset.Add((PrintableText.OneLine(segment.Speaker).Trim(), words));
        }

        SetCues(timer.SettledUntil);
    }

    private protected override void WriteEnd()
    {
        SetCues(double.PositiveInfinity);
        timeline.Complete();
    }

    private static long Milliseconds(double seconds) => (long)Math.Round(seconds * 1000);

    private void SetCues(double until)
    {
        while (unset.Count > 0)
        {
            // A speaker's own segments keep their order, whatever their times.
            var next = unset.DistinctBy(rest => rest.Speaker).MinBy(rest => rest.Words[0].Start);
            if (next.Words[0].Start > until && unset.Count < MaxUnset)
            {
                return;
            }

            timeline.Add(TakeCue(next.Speaker, next.Words));
            unset.RemoveAll(rest => rest.Words.Count == 0);
        }
    }

    private Caption TakeCue(string speaker, List<CaptionWord> words)
    {
        if (NamesInText && speaker != lastSpeaker && speaker.Length > 0)
        {
            var name = speaker.Length < options.LineWidth ? speaker : $"{speaker[..(options.LineWidth - 2)]}…";
            words[0] = words[0] with { SpaceBefore = true };
            words.Insert(0, new($"{name}:", words[0].Start, words[0].Start, AfterName));
        }

        lastSpeaker = speaker;
        var (lines, line, at) = (new List<Caption.Line>(), new StringBuilder(), 0);
        foreach (var end in breaker.FirstCue([.. words]))
        {
            for (line.Clear(); at < end; at++)
            {
                line.Append(line.Length > 0 && words[at].SpaceBefore ? " " : "").Append(words[at].Text);
            }

            lines.Add(new(speaker, line.ToString()));
        }

        var cue = new Caption(Milliseconds(words[0].Start), Milliseconds(words[at - 1].End), lines);
        words.RemoveRange(0, at);
        return cue;
    }
}
