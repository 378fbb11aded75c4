namespace StreamingParser.Formats.Reading;

/// <summary>Turns a transcript's final words into updates: in time order, and with the ends of turns that the words imply.</summary>
internal sealed class Turns
{
    // A start time can run slightly backwards. More than this many seconds is a new recording.
    private const double Restart = 1;

    private const int BatchWords = 256;

    private readonly Dictionary<string, double> latestStart = [];
    private Word? previous;

    /// <summary>Updates for the next words of the transcript. Channels that it lists one after the other are interleaved.</summary>
    public IEnumerable<TranscriptEntry> Add(IEnumerable<Word> words)
    {
        var run = new List<(Word Word, double Order)>();
        foreach (var word in words)
        {
            var known = latestStart.TryGetValue(word.Speaker, out var latest);
            if (word.Start is null ? previous is not null && previous.Speaker != word.Speaker : known && word.Start < latest - Restart)
            {
                foreach (var entry in Drain(run).Append(End()))
                {
                    yield return entry;
                }

                (run, latest) = ([], 0);
            }

            // A speaker's own words keep their order, whatever their times.
            var order = Math.Max(latest, word.Start ?? (run.Count > 0 ? run[^1].Order : 0));
            run.Add((word, latestStart[word.Speaker] = order));
            previous = word;
        }

        foreach (var entry in Drain(run))
        {
            yield return entry;
        }
    }

    public TranscriptEntry End()
    {
        latestStart.Clear();
        previous = null;
        return new(SpeechUpdate.EndOfTurn);
    }

    private static IEnumerable<TranscriptEntry> Drain(List<(Word Word, double Order)> run) =>
        run.OrderBy(item => item.Order).Select(item => item.Word).Chunk(BatchWords).Select(batch => new TranscriptEntry(SpeechUpdate.Final(batch)));
}
