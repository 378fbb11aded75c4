using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace StreamingParser.Formats.Reading.Cues;

/// <summary>Gets words, speakers and times out of a cue's markup. A speaker holds until the next one is named.</summary>
internal sealed partial class CueText(SpeakerPrefixes prefixes)
{
    // Inline times give only starts, and a word's end must not swallow the pause after it.
    private const double LongestWord = 1;

    private readonly List<(string Text, double? Start, string Speaker)> runs = [];
    private readonly StringBuilder run = new();
    private double? runStart;
    private double? pendingTime;
    private string speaker = "";

    /// <summary>A line without its markup.</summary>
    public static string Plain(string line) => Lead().Replace(Decode(Tag().Replace(line, "")).Trim(), "");

    public List<Word> Words(Cue cue)
    {
        runs.Clear();
        runStart = cue.Start;
        foreach (var (number, line) in cue.Lines.Index())
        {
            AddLine(line, number == 0);
        }

        EndRun(null);
        var words = new WordList();
        var hasInlineTimes = runs.Skip(1).Any(each => each.Start is not null);
        foreach (var (i, (text, start, who)) in runs.Index())
        {
            var end = i + 1 < runs.Count ? runs[i + 1].Start : cue.End;
            if (hasInlineTimes && start + (LongestWord * (text.AsSpan().Count(' ') + 1)) is { } latest && latest < end)
            {
                end = Times.Round(latest);
            }

            words.Add(text, end is null ? null : start, start is null ? null : end, who);
        }

        words.FillTimes(0, cue.Start, cue.End);
        return words.ToList();
    }

    // U+2060 is what keeps "<" and "-->" from being markup in our own SRT. The others only set the direction of the text.
    private static string Decode(string text) => string.Concat(WebUtility.HtmlDecode(text).Split(['\u2060', '\u200E', '\u200F']));

    private void AddLine(string line, bool isFirst)
    {
        var (at, isStart, hasVoice) = (0, true, false);
        foreach (var tag in Tag().Matches(line).Append(Match.Empty))
        {
            var text = Decode(line[at..(tag.Success ? tag.Index : line.Length)]);
            at = tag.Index + tag.Length;
            if (isStart && !string.IsNullOrWhiteSpace(text))
            {
                isStart = false;
                text = Lead().Replace(text.TrimStart(), "");
                (var named, text) = hasVoice ? (null, text) : prefixes.Split(text, isFirst);
                ChangeSpeaker(named);
            }

            Append(text);
            if (tag.Groups["voice"].Success)
            {
                hasVoice = true;
                ChangeSpeaker(Decode(tag.Groups["voice"].Value).Trim());
            }
            else if (Times.TryParseClock(tag.Groups["time"].ValueSpan, out var time))
            {
                pendingTime = Times.Round(time);
            }
        }

        pendingTime = null;
        run.Append(' ');
    }

    // An inline time counts only at the edge of a word: karaoke files have one for each syllable.
    private void Append(string text)
    {
        if (text.Length > 0 && pendingTime is { } time)
        {
            if (run.Length == 0 || run[^1] == ' ' || text[0] == ' ')
            {
                EndRun(time);
            }

            pendingTime = null;
        }

        run.Append(text);
    }

    private void ChangeSpeaker(string? named)
    {
        if (named is not null && named != speaker)
        {
            EndRun(null);
            speaker = named;
        }
    }

    private void EndRun(double? nextStart)
    {
        var text = run.ToString().Trim();
        if (text.Length > 0)
        {
            runs.Add((text, runStart, speaker));
        }

        runStart = text.Length > 0 ? nextStart : nextStart ?? runStart;
        run.Clear();
    }

    // Only the tags that captions have, so that "<unk>" and "a < b" stay text.
    [GeneratedRegex(
        @"<v(?:\.[^\s<>]*)?[ \t]+(?<voice>[^<>]*)>|<(?<time>\d+:[\d:.]+)>|<rt>[^<>]*</rt>|</?(?:[cibuv]|ruby|rt)(?:\.[^\s<>]*)?>"
        + @"|</?(?:font|lang|span)\b[^<>]*>|\{\\[^{}]*\}",
        RegexOptions.IgnoreCase)]
    private static partial Regex Tag();

    // The marks of a change of speaker.
    [GeneratedRegex(@"^(?:>>+ *|[-–] +|-(?=\p{Lu}))")]
    private static partial Regex Lead();
}
