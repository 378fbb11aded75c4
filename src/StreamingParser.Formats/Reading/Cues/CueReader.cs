namespace StreamingParser.Formats.Reading.Cues;

/// <summary>The words of a caption file.</summary>
internal static class CueReader
{
    public static IEnumerable<TranscriptEntry> Read(TextSource source)
    {
        var isLive = !source.IsWhole();
        var cues = new CueSplitter(source, isLive).Cues();
        var (held, fault) = isLive ? ([], null) : Gathered.UntilFault(cues, source, cue => 1 + cue.Lines.Sum(line => line.AsSpan().Count(' ') + 1));
        var (rolling, text, turns) = (new RollingLines(held), new CueText(new SpeakerPrefixes(held)), new Turns());
        var words = new List<Word>();
        foreach (var cue in isLive ? cues : held)
        {
            try
            {
                words.AddRange(text.Words(rolling.WithoutRepeat(cue)));
            }
            catch (FormatException error)
            {
                fault = TextSource.Error(cue.Line, error.Message);
                break;
            }

            if (isLive)
            {
                foreach (var entry in turns.Add(words))
                {
                    yield return entry;
                }

                words.Clear();
            }
        }

        foreach (var entry in turns.Add(words))
        {
            yield return entry;
        }

        if (fault is not null)
        {
            throw fault;
        }
    }
}
