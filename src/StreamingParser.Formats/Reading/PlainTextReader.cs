namespace StreamingParser.Formats.Reading;

/// <summary>Words between spaces, each given out as soon as the space after it arrives. A blank line ends the turn.</summary>
internal sealed class PlainTextReader(TextSource source)
{
    // Small batches keep words short-lived, which the garbage collector likes.
    private const int BatchWords = 256;

    private readonly List<Word> words = [];
    private int lineBreaks;
    private bool turnHasWords;

    public static IEnumerable<TranscriptEntry> Read(TextSource source) => new PlainTextReader(source).Entries();

    private IEnumerable<TranscriptEntry> Entries()
    {
        var atEnd = false;
        while (true)
        {
            var stop = Scan(atEnd);
            var undecided = SoundTags.Join(words);
            var ready = stop is Stop.Full or Stop.NeedsText && !atEnd && lineBreaks == 0 ? words.Count - undecided : words.Count;
            if (ready > 0 || stop == Stop.BlankLine)
            {
                yield return new(new SpeechUpdate { Words = ready > 0 ? words.GetRange(0, ready) : null, EndsTurn = stop == Stop.BlankLine });
                words.RemoveRange(0, ready);
            }

            if (stop == Stop.LongWord)
            {
                throw source.Error(WordList.TooLong);
            }

            if (stop == Stop.NeedsText)
            {
                if (atEnd)
                {
                    yield break;
                }

                atEnd = !source.Fill();
            }
        }
    }

    private Stop Scan(bool atEnd)
    {
        var text = source.Buffered;
        var (at, stop) = (0, Stop.NeedsText);
        while (at < text.Length && stop == Stop.NeedsText)
        {
            if (IsSpace(text[at]))
            {
                if (text[at++] == '\n' && (++lineBreaks > 1 ? turnHasWords : SoundTags.Join(words) > 0))
                {
                    // A sound tag does not run over a line break, wherever a chunk of input happens to end.
                    stop = lineBreaks > 1 ? Stop.BlankLine : Stop.Full;
                    turnHasWords = lineBreaks == 1;
                }

                continue;
            }

            var end = at;
            while (end < text.Length && !IsSpace(text[end]))
            {
                end++;
            }

            if (end - at > Word.MaxLength || (end == text.Length && !atEnd))
            {
                stop = end - at > Word.MaxLength ? Stop.LongWord : Stop.NeedsText;
                break;
            }

            words.Add(new Word(text[at..end].ToString()));
            (at, lineBreaks, turnHasWords) = (end, 0, true);
            stop = words.Count >= BatchWords ? Stop.Full : stop;
        }

        source.Advance(at);
        return stop;
    }

    // Ctrl-Z ends the text files of old Windows tools.
    private static bool IsSpace(char c) => char.IsWhiteSpace(c) || c == '\u001A';

    private enum Stop
    {
        NeedsText,
        Full,
        BlankLine,
        LongWord,
    }
}
