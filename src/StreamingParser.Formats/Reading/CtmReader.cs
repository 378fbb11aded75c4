namespace StreamingParser.Formats.Reading;

/// <summary>NIST's CTM: <c>recording channel start duration word [confidence [type speaker]]</c>, a word a line.</summary>
internal static class CtmReader
{
    public static IEnumerable<TranscriptEntry> Read(TextSource source) => source.IsWhole() ? ReadWhole(source) : ReadLive(source);

    private static IEnumerable<TranscriptEntry> ReadWhole(TextSource source)
    {
        var (rows, fault) = Gathered.UntilFault(Rows(source), source, _ => 1);
        var (turns, isFirst) = (new Turns(), true);
        foreach (var recording in rows.GroupBy(row => row.Recording))
        {
            if (!isFirst)
            {
                yield return turns.End();
            }

            isFirst = false;
            var channel = recording.First().Channel;
            var hasChannels = recording.Any(row => row.Channel != channel);
            foreach (var entry in turns.Add(SoundTags.Joined([.. recording.Select(row => row.ToWord(hasChannels))])))
            {
                yield return entry;
            }
        }

        if (fault is not null)
        {
            throw fault;
        }
    }

    // A live stream cannot be known to have a second channel, so its first one goes without a label.
    private static IEnumerable<TranscriptEntry> ReadLive(TextSource source)
    {
        var turns = new Turns();
        Row? first = null;
        foreach (var row in Rows(source))
        {
            first ??= row;
            if (row.Recording != first.Recording)
            {
                first = row;
                yield return turns.End();
            }

            foreach (var entry in turns.Add([row.ToWord(row.Channel != first.Channel)]))
            {
                yield return entry;
            }
        }
    }

    private static IEnumerable<Row> Rows(TextSource source)
    {
        var inLaterAlternative = false;
        for (var number = source.Line; source.ReadLine() is { } line; number = source.Line)
        {
            var fields = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (fields is [] or [[';', ';', ..] or ['#', ..] or "\u001A", ..])
            {
                continue;
            }

            if (fields.Length < 5)
            {
                throw TextSource.Error(number, "A CTM line needs a recording, a channel, a start, a duration and a word.");
            }

            // Of a group of alternatives, the first stands for what was said. "@" is the empty alternative.
            var marker = fields[4].ToUpperInvariant();
            if (marker is "<ALT_BEGIN>" or "<ALT>" or "<ALT_END>")
            {
                inLaterAlternative = marker == "<ALT>";
            }
            else if (!inLaterAlternative && marker is not ("@" or "<EPS>" or "<S>" or "</S>" or "<SIL>"))
            {
                yield return new Row(fields[0], fields[1], ToWord(fields, number));
            }
        }
    }

    private static Word ToWord(string[] fields, long line)
    {
        if (fields[4].Length > Word.MaxLength)
        {
            throw TextSource.Error(line, WordList.TooLong);
        }

        var (start, duration) = (Time(fields[2], "start", line), Time(fields[3], "duration", line));

        // A sound tag of several words runs over several fields.
        var last = fields[4][0] == '[' ? Math.Max(4, Array.FindIndex(fields, 4, field => field.EndsWith(']'))) : 4;
        var text = string.Join(' ', fields[4..(last + 1)]).Replace(@"\;", ";", StringComparison.Ordinal);
        return new Word(text.Length <= Word.MaxLength ? text : fields[4])
        {
            Start = start,
            End = start + duration is { } end ? Times.Round(end) : null,
            Speaker = fields.Length > last + 3 && fields[last + 3] is not ("NA" or "<NA>" or "null" or "unknown") ? fields[last + 3] : "",
        };
    }

    private static double? Time(string field, string name, long line) =>
        field == "*" ? null
        : Times.TryParseNumber(field, out var seconds) && Times.IsValid(seconds) ? Times.Round(seconds)
        : throw TextSource.Error(line, $"The {name} of a CTM word must be a number of seconds, not '{field[..Math.Min(field.Length, 40)]}'.");

    private sealed record Row(string Recording, string Channel, Word Word)
    {
        public Word ToWord(bool labelChannel) => labelChannel && Word.Speaker.Length == 0 ? Word with { Speaker = Channel } : Word;
    }
}
