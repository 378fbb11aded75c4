using System.Globalization;
using System.Text.RegularExpressions;

namespace StreamingParser.Formats.Reading.Cues;

/// <summary>
/// Finds the cues of SRT, WebVTT and Whisper's console output. It goes by the lines of times, since real files have blank
/// lines too many or too few.
/// </summary>
internal sealed partial class CueSplitter(TextSource source, bool isLive)
{
    private Cue? cue;
    private bool isVtt;
    private bool inComment;
    private bool hasComment;
    private bool afterBlank = true;

    // A line that is the next cue's identifier if times follow it, and text if not.
    private string? undecided;
    private long undecidedLine;
    private bool undecidedEndsText;
    private string nextNumber = "";

    public IEnumerable<Cue> Cues()
    {
        for (var number = source.Line; source.ReadLine()?.Trim().Trim('\u001A') is { } line; number = source.Line)
        {
            var timing = line.Contains('>', StringComparison.Ordinal) ? Timing().Match(line) : Match.Empty;
            if (timing.Success)
            {
                Settle(timesFollow: true);
                if (cue is not null && (cue.Lines.Count > 0 || !isLive))
                {
                    yield return cue;
                }

                Begin(timing, number);
            }
            else if (line.Length > 0 && (afterBlank || undecided is not null || line.Contains("->", StringComparison.Ordinal)) && BrokenTiming().IsMatch(line))
            {
                Settle(timesFollow: true);
                if (cue is not null)
                {
                    yield return cue;
                }

                throw TextSource.Error(number, "A cue's times should look like 00:01:02,500 --> 00:01:04,000.");
            }
            else
            {
                Take(line, number);
            }

            afterBlank = line.Length == 0;
            if (isLive && cue is { Lines.Count: > 0 } && (afterBlank || timing.Groups["text"].Success))
            {
                yield return cue;
                cue = cue with { Start = cue.End, Lines = [] };
            }
        }

        // The next number alone at the end is what is left of a cue that was cut off.
        Settle(timesFollow: undecided == nextNumber && !undecidedEndsText && cue is not null && (isLive || cue.Lines.Count > 0));
        if (cue is not null)
        {
            yield return cue;
        }
    }

    private void Begin(Match timing, long number)
    {
        if (!Times.TryParseClock(timing.Groups["start"].ValueSpan, out var start) || !Times.TryParseClock(timing.Groups["end"].ValueSpan, out var end))
        {
            throw TextSource.Error(number, "A cue's time is out of range.");
        }

        cue = new Cue(number, Times.Round(start), Times.Round(Math.Max(start, end)));
        cue.Lines.AddRange(timing.Groups["text"].Length > 0 ? [timing.Groups["text"].Value.Trim()] : []);
        inComment = false;
    }

    private void Take(string line, long number)
    {
        if (line.Length == 0)
        {
            inComment = false;
            if (cue is { Lines.Count: 0 })
            {
                cue.BeginsBlank = true;
            }
        }
        else if (inComment || (afterBlank && Comment().IsMatch(line) && (isVtt || line[0] == 'W')))
        {
            (inComment, isVtt) = (true, true);
            hasComment |= line.StartsWith("NOTE", StringComparison.Ordinal) || line is "STYLE" or "REGION";
        }
        else
        {
            Settle(timesFollow: false);
            if (afterBlank || cue is null || (line.All(char.IsAsciiDigit) && cue.Lines.Count > 0 && !isVtt))
            {
                (undecided, undecidedLine, undecidedEndsText) = (line, number, !afterBlank && cue is not null);
            }
            else
            {
                cue.Lines.Add(line);
            }
        }
    }

    private void Settle(bool timesFollow)
    {
        if (undecided is not { } line)
        {
            return;
        }

        undecided = null;
        var isOnlyText = afterBlank && (undecidedEndsText || (cue is { Lines.Count: 0 } && !isLive && line != nextNumber));
        var isIdentifier = timesFollow && !isOnlyText
            && (line.All(char.IsAsciiDigit) || (isVtt && (!afterBlank || (line.Any(char.IsAsciiDigit) && !line.Contains(' ', StringComparison.Ordinal)))));
        nextNumber = isIdentifier && int.TryParse(line, CultureInfo.InvariantCulture, out var counted) ? $"{counted + 1L}" : nextNumber;
        if (isIdentifier || (cue is null && (hasComment || line.StartsWith("Detect", StringComparison.Ordinal) || (isVtt && HeaderField().IsMatch(line)))))
        {
            return;
        }

        (cue ?? throw TextSource.Error(undecidedLine, "There is text here, but no cue's times before it.")).Lines.Add(line);
    }

    [GeneratedRegex(@"^\[?(?<start>[0-9][0-9:.,]*:[0-9:.,]+)[ \t]*-->[ \t]*(?<end>[0-9]+:[0-9:.,]+)(?:\](?<text>.*)|\s.*)?$")]
    private static partial Regex Timing();

    [GeneratedRegex(@"^\S*\d:\S+[ \t]*[-–—]+[ \t]*>|^\d+:\d\d(?::\d\d)?[.,]\d{3}(?:\s|$)|^\S*[ \t]*-->[ \t]*\d+:\d\d")]
    private static partial Regex BrokenTiming();

    [GeneratedRegex(@"^(?:(?:WEBVTT|NOTE)(?:\s|$)|(?:STYLE|REGION)$)")]
    private static partial Regex Comment();

    [GeneratedRegex(@"^[\w-]+[:=]|^::cue|^}|^##")]
    private static partial Regex HeaderField();
}
